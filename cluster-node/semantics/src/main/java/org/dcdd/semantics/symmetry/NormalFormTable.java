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
    static final int UNMATCHED = -1;

    final ScalarsetTypes types;

    /** The normal forms under the identity permutation. */
    final NormalForms original;

    private final Map<List<Object>, Integer> numbers = new HashMap<>();
    private final IdentityHashMap<Object, Boolean> pure = new IdentityHashMap<>();
    private final IdentityHashMap<Statement, Boolean> commuting = new IdentityHashMap<>();

    NormalFormTable(ScalarsetTypes types) {
        this.types = types;
        this.original = new NormalForms(this, new Permutation(types, Map.of()));
        // Forms are compared with these two constants, so they must never be NEW.
        numbers.put(List.of("constant", 0), 0);
        numbers.put(List.of("constant", 1), 1);
    }

    /** Numbers a form. Permuted code adds no forms, so the original to compare it with must be numbered first. */
    int number(List<Object> form, Permutation permutation) {
        types.aliases.budget.spend(1);
        return permutation.isTrivial()
                ? numbers.computeIfAbsent(form, unused -> numbers.size())
                : numbers.getOrDefault(form, UNMATCHED);
    }

    boolean isPure(Condition condition) {
        return pure.computeIfAbsent(
                condition instanceof Condition.Test test ? test.expression() : condition,
                unused -> Footprint.isPure(types.aliases, condition));
    }

    boolean commutes(Statement statement, RangeLoop loop) {
        return commuting.computeIfAbsent(statement, unused -> Footprint.commutes(types.aliases, loop));
    }
}
