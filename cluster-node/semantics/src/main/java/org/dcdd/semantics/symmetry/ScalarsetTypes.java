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
 * Records which array indices (<em>axes</em>) and which variables hold identities of the same scalarset. This is a
 * union-find structure whose roots are the scalarsets. Its links carry {@link ScalarsetOffset offsets}, so that
 * {@code owner = me + 1} unifies both sides.
 */
final class ScalarsetTypes {
    private record Axis(String name) {}

    final AliasAnalysis aliases;
    private final Map<Object, Integer> nodes = new HashMap<>();

    /** For each node, its parent and its offset from that parent. A root is its own parent. */
    private final List<ScalarsetOffset> links = new ArrayList<>();

    /** Roots below this number are no longer unified with each other. */
    private int fixedRoots;

    /** Pins each type after the inference, so that a proof and the search that relies on it see the same types. */
    private @Nullable Map<Object, ScalarsetOffset> frozen;

    ScalarsetTypes(AliasAnalysis aliases) {
        this.aliases = aliases;
    }

    /** The type of one of the numbers in a symbol's name. */
    ScalarsetOffset ofAxis(int symbol, int index) {
        return typeOf(new Axis(aliases.symbols.axesOf(symbol).get(index)));
    }

    /** The type of the values that a variable holds. */
    ScalarsetOffset ofVariable(int symbol) {
        return typeOf(aliases.symbols.familyOf(symbol));
    }

    /** The type that a key of {@link Network#scalarSets} stands for. */
    ScalarsetOffset ofScalars(String text) {
        String pattern = aliases.symbols.patternOf(text);
        return typeOf(text.matches(".*[\\[(,]") ? new Axis(pattern) : pattern + " " + SymbolTable.VARIABLE);
    }

    /** The type of a name that an edge's select label binds. */
    ScalarsetOffset ofSelection(Object label, String name) {
        return typeOf(List.of(label, name));
    }

    private ScalarsetOffset typeOf(Object key) {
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
    ScalarsetOffset resolve(ScalarsetOffset type) {
        ScalarsetOffset root = type;
        while (!root.isPlain() && links.get(root.scalarset()).scalarset() != root.scalarset()) {
            root = links.get(root.scalarset()).plus(root.offset());
        }
        if (!root.isPlain() && root.scalarset() != type.scalarset()) {
            links.set(type.scalarset(), root.plus(-type.offset()));
        }
        return root;
    }

    /** The type of an expression. A constant fits every scalarset, and counts as plain here. */
    ScalarsetOffset of(Expr expression) {
        if (expression instanceof Expr.Read read) {
            return of(read.lvalue());
        } else if (expression instanceof Expr.Assign assign && assign.operator() == null) {
            return of(assign.place());
        } else if (expression instanceof Expr.Conditional choice) {
            ScalarsetOffset then = of(choice.then());
            return then.isPlain() ? of(choice.otherwise()) : then;
        } else if (expression instanceof Expr.Sequence sequence) {
            return of(sequence.last());
        }
        return ScalarsetOffset.Shift.of(expression)
                .map(shift -> of(shift.base()).plus(shift.amount()))
                .orElse(ScalarsetOffset.PLAIN);
    }

    ScalarsetOffset of(Lvalue lvalue) {
        List<AliasAnalysis.Block> origins = aliases.origins(lvalue);
        return origins.isEmpty()
                ? ScalarsetOffset.PLAIN
                : ofVariable(origins.get(0).first() + lvalue.base());
    }

    /** Unifies two types. A contradiction is ignored here, and makes the proof fail later. */
    void unify(ScalarsetOffset one, ScalarsetOffset other) {
        ScalarsetOffset left = resolve(one);
        ScalarsetOffset right = resolve(other);
        if (left.isPlain() || right.isPlain() || left.scalarset() == right.scalarset()) {
            return;
        }
        ScalarsetOffset older = left.scalarset() < right.scalarset() ? left : right;
        ScalarsetOffset newer = left.scalarset() < right.scalarset() ? right : left;
        if (newer.scalarset() >= fixedRoots) {
            links.set(newer.scalarset(), older.plus(-newer.offset()));
        }
    }

    /** Keeps the existing scalarsets apart from now on, so that one odd query cannot spoil them for the others. */
    void fixScalarsets() {
        fixedRoots = links.size();
    }

    void freeze() {
        frozen = new HashMap<>();
    }
}
