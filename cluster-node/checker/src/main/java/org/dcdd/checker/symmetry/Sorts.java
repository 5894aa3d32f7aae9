package org.dcdd.checker.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.Place;
import org.jspecify.annotations.Nullable;

/**
 * Which axes and which cells' values run over the same identities. It is a union-find structure whose links carry
 * offsets, so that {@code owner = me + 1} joins the two sides.
 */
final class Sorts {
    private record Axis(String name) {}

    final Places places;
    private final Map<Object, Integer> nodes = new HashMap<>();

    /** For each node, its numbers in terms of another node's. A root refers to itself. */
    private final List<Tag> links = new ArrayList<>();

    /** Roots below this one are never joined with each other any more. */
    private int settled;

    /** Filled once the guessing is over, so that a proof and the search that relies on it see the same. */
    private @Nullable Map<Object, Tag> frozen;

    Sorts(Places places) {
        this.places = places;
    }

    /** Of one of the numbers in a part's name. */
    Tag ofAxis(int part, int index) {
        return tagOf(new Axis(places.parts.axesOf(part).get(index)));
    }

    /** Of the value that a cell holds. */
    Tag ofCell(int part) {
        return tagOf(places.parts.familyOf(part));
    }

    /** Of the scalars at a key of {@link Network#scalarSets}. */
    Tag ofScalars(String text) {
        String pattern = places.parts.patternOf(text);
        return tagOf(text.matches(".*[\\[(,]") ? new Axis(pattern) : pattern + " " + Parts.CELL);
    }

    /** Of what a label selects under a name. */
    Tag ofSelection(Object label, String name) {
        return tagOf(List.of(label, name));
    }

    private Tag tagOf(Object key) {
        return frozen == null ? lookUp(key) : frozen.computeIfAbsent(key, this::lookUp);
    }

    private Tag lookUp(Object key) {
        Integer node = nodes.putIfAbsent(key, links.size());
        if (node == null) {
            links.add(new Tag(links.size(), 0));
        }
        return resolve(new Tag(node == null ? links.size() - 1 : node, 0));
    }

    /** The same claim, in terms of the sorts as they are now. */
    Tag resolve(Tag tag) {
        Tag root = tag;
        while (!root.isPlain() && links.get(root.sort()).sort() != root.sort()) {
            root = links.get(root.sort()).plus(root.offset());
        }
        if (!root.isPlain() && root.sort() != tag.sort()) {
            links.set(tag.sort(), root.plus(-tag.offset()));
        }
        return root;
    }

    /** Of the value of an expression. A constant fits every sort, and counts as plain here. */
    Tag of(Expr expression) {
        if (expression instanceof Expr.Read read) {
            return of(read.place());
        } else if (expression instanceof Expr.Assign assign && assign.operator() == null) {
            return of(assign.target().place());
        } else if (expression instanceof Expr.Conditional choice) {
            Tag then = of(choice.then());
            return then.isPlain() ? of(choice.otherwise()) : then;
        } else if (expression instanceof Expr.Sequence sequence) {
            return of(sequence.parts().get(sequence.parts().size() - 1));
        }
        return Tag.Shift.of(expression)
                .map(shift -> of(shift.base()).plus(shift.amount()))
                .orElse(Tag.PLAIN);
    }

    Tag of(Place cell) {
        List<Places.Block> origins = places.origins(cell);
        return origins.isEmpty() ? Tag.PLAIN : ofCell(origins.get(0).first() + cell.base());
    }

    /** Notes that both describe the same numbers. If that contradicts what is known, the proof will fail on it. */
    void unite(Tag one, Tag other) {
        Tag left = resolve(one);
        Tag right = resolve(other);
        if (left.isPlain() || right.isPlain() || left.sort() == right.sort()) {
            return;
        }
        Tag older = left.sort() < right.sort() ? left : right;
        Tag newer = left.sort() < right.sort() ? right : left;
        if (newer.sort() >= settled) {
            links.set(newer.sort(), older.plus(-newer.offset()));
        }
    }

    /** What follows cannot change the sorts that there are, so that one odd query does not spoil them for the others. */
    void settle() {
        settled = links.size();
    }

    void freeze() {
        frozen = new HashMap<>();
    }
}
