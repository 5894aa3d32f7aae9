package org.dcdd.semantics.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * Which axes and which cells' values run over the same identities. It is a union-find structure whose links carry
 * offsets, so that {@code owner = me + 1} joins the two sides.
 */
final class ScalarsetTypes {
    private record Axis(String name) {}

    final AliasAnalysis places;
    private final Map<Object, Integer> nodes = new HashMap<>();

    /** For each node, its numbers in terms of another node's. A root refers to itself. */
    private final List<ScalarsetOffset> links = new ArrayList<>();

    /** Roots below this one are never joined with each other any more. */
    private int settled;

    /** Filled once the guessing is over, so that a proof and the search that relies on it see the same. */
    private @Nullable Map<Object, ScalarsetOffset> frozen;

    ScalarsetTypes(AliasAnalysis places) {
        this.places = places;
    }

    /** Of one of the numbers in a part's name. */
    ScalarsetOffset ofAxis(int part, int index) {
        return tagOf(new Axis(places.parts.axesOf(part).get(index)));
    }

    /** Of the value that a cell holds. */
    ScalarsetOffset ofCell(int part) {
        return tagOf(places.parts.familyOf(part));
    }

    /** Of the scalars at a key of {@link Network#scalarSets}. */
    ScalarsetOffset ofScalars(String text) {
        String pattern = places.parts.patternOf(text);
        return tagOf(text.matches(".*[\\[(,]") ? new Axis(pattern) : pattern + " " + SymbolTable.CELL);
    }

    /** Of what a label selects under a name. */
    ScalarsetOffset ofSelection(Object label, String name) {
        return tagOf(List.of(label, name));
    }

    private ScalarsetOffset tagOf(Object key) {
        return frozen == null ? lookUp(key) : frozen.computeIfAbsent(key, this::lookUp);
    }

    private ScalarsetOffset lookUp(Object key) {
        Integer node = nodes.putIfAbsent(key, links.size());
        if (node == null) {
            links.add(new ScalarsetOffset(links.size(), 0));
        }
        return resolve(new ScalarsetOffset(node == null ? links.size() - 1 : node, 0));
    }

    /** The same claim, in terms of the sorts as they are now. */
    ScalarsetOffset resolve(ScalarsetOffset tag) {
        ScalarsetOffset root = tag;
        while (!root.isPlain() && links.get(root.sort()).sort() != root.sort()) {
            root = links.get(root.sort()).plus(root.offset());
        }
        if (!root.isPlain() && root.sort() != tag.sort()) {
            links.set(tag.sort(), root.plus(-tag.offset()));
        }
        return root;
    }

    /** Of the value of an expression. A constant fits every sort, and counts as plain here. */
    ScalarsetOffset of(Expr expression) {
        if (expression instanceof Expr.Read read) {
            return of(read.place());
        } else if (expression instanceof Expr.Assign assign && assign.operator() == null) {
            return of(assign.target().place());
        } else if (expression instanceof Expr.Conditional choice) {
            ScalarsetOffset then = of(choice.then());
            return then.isPlain() ? of(choice.otherwise()) : then;
        } else if (expression instanceof Expr.Sequence sequence) {
            return of(sequence.parts().get(sequence.parts().size() - 1));
        }
        return ScalarsetOffset.Shift.of(expression)
                .map(shift -> of(shift.base()).plus(shift.amount()))
                .orElse(ScalarsetOffset.PLAIN);
    }

    ScalarsetOffset of(Lvalue cell) {
        List<AliasAnalysis.Block> origins = places.origins(cell);
        return origins.isEmpty() ? ScalarsetOffset.PLAIN : ofCell(origins.get(0).first() + cell.base());
    }

    /** Notes that both describe the same numbers. If that contradicts what is known, the proof will fail on it. */
    void unite(ScalarsetOffset one, ScalarsetOffset other) {
        ScalarsetOffset left = resolve(one);
        ScalarsetOffset right = resolve(other);
        if (left.isPlain() || right.isPlain() || left.sort() == right.sort()) {
            return;
        }
        ScalarsetOffset older = left.sort() < right.sort() ? left : right;
        ScalarsetOffset newer = left.sort() < right.sort() ? right : left;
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
