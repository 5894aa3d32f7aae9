package org.dcdd.semantics.symmetry;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Condition;
import org.dcdd.model.Statement;

/** Interns the normal forms of the original code as numbers, and caches facts that hold under every permutation. */
final class NormalFormTable {
    /** The number of a permuted form that equals no original form interned so far. */
    static final int NEW = -1;

    final ScalarsetTypes sorts;

    /** The normal forms under the identity permutation. */
    final NormalForms written;

    private final Map<List<Object>, Integer> numbers = new HashMap<>();
    private final IdentityHashMap<Object, Boolean> harmless = new IdentityHashMap<>();
    private final IdentityHashMap<Statement, Boolean> commuting = new IdentityHashMap<>();

    NormalFormTable(ScalarsetTypes sorts) {
        this.sorts = sorts;
        this.written = new NormalForms(this, new Permutation(sorts, Map.of()));
        // Forms are compared with these two constants, so they must never be NEW.
        numbers.put(List.of("constant", 0), 0);
        numbers.put(List.of("constant", 1), 1);
    }

    /** Numbers a form. Permuted code adds no forms, so the original to compare it with must be numbered first. */
    int number(List<Object> form, Permutation renaming) {
        sorts.places.patience.spend(1);
        return renaming.movesNothing()
                ? numbers.computeIfAbsent(form, unused -> numbers.size())
                : numbers.getOrDefault(form, NEW);
    }

    boolean isHarmless(Condition condition) {
        return harmless.computeIfAbsent(
                condition instanceof Condition.Test test ? test.expression() : condition,
                unused -> Footprint.isHarmless(sorts.places, condition));
    }

    boolean commutes(Statement statement, RangeLoop loop) {
        return commuting.computeIfAbsent(statement, unused -> Footprint.commutes(sorts.places, loop));
    }
}
