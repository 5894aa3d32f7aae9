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
 * Assigns a {@link ScalarsetOffset type} to each axis and to the values of each variable. This is a union-find
 * structure whose roots are the scalarsets. Its links carry offsets, so that {@code owner = me + 1} unifies both sides.
 */
final class ScalarsetTypes {
    private record Axis(String name) {}

    final AliasAnalysis places;
    private final Map<Object, Integer> nodes = new HashMap<>();

    /** For each node, its parent and its offset from that parent. A root is its own parent. */
    private final List<ScalarsetOffset> links = new ArrayList<>();

    /** Roots below this number are no longer united with each other. */
    private int settled;

    /** Pins each type after the inference, so that a proof and the search that relies on it see the same types. */
    private @Nullable Map<Object, ScalarsetOffset> frozen;

    ScalarsetTypes(AliasAnalysis places) {
        this.places = places;
    }

    /** The type of one of the numbers in a symbol's name. */
    ScalarsetOffset ofAxis(int part, int index) {
        return tagOf(new Axis(places.parts.axesOf(part).get(index)));
    }

    /** The type of the values that a variable holds. */
    ScalarsetOffset ofCell(int part) {
        return tagOf(places.parts.familyOf(part));
    }

    /** The type that a key of {@link Network#scalarSets} stands for. */
    ScalarsetOffset ofScalars(String text) {
        String pattern = places.parts.patternOf(text);
        return tagOf(text.matches(".*[\\[(,]") ? new Axis(pattern) : pattern + " " + SymbolTable.CELL);
    }

    /** The type of a name that an edge's select label binds. */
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

    /** Expresses a type relative to its current root, and compresses the path. */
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

    /** The type of an expression. A constant fits every scalarset, and counts as plain here. */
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

    /** Unifies two types. A contradiction is ignored here, and makes the proof fail later. */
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

    /** Keeps the existing scalarsets apart from now on, so that one odd query cannot spoil them for the others. */
    void settle() {
        settled = links.size();
    }

    void freeze() {
        frozen = new HashMap<>();
    }
}
