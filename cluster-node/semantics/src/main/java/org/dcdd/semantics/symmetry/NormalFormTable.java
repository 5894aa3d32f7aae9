package org.dcdd.semantics.symmetry;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Condition;
import org.dcdd.model.Statement;

/** Numbers the forms of the code as it is written, and remembers what holds of that code under every renaming. */
final class NormalFormTable {
    /** The form of renamed code that is like nothing written, as far as that has been numbered. */
    static final int NEW = -1;

    final ScalarsetTypes sorts;

    /** Of the code as it is written. */
    final NormalForms written;

    private final Map<List<Object>, Integer> numbers = new HashMap<>();
    private final IdentityHashMap<Object, Boolean> harmless = new IdentityHashMap<>();
    private final IdentityHashMap<Statement, Boolean> commuting = new IdentityHashMap<>();

    NormalFormTable(ScalarsetTypes sorts) {
        this.sorts = sorts;
        this.written = new NormalForms(this, new Permutation(sorts, Map.of()));
        // Forms are compared with these two, which therefore must never be new.
        numbers.put(List.of("constant", 0), 0);
        numbers.put(List.of("constant", 1), 1);
    }

    /** Renamed code adds no forms, so the code that it is to be compared with must come first. */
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
