package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.model.Operator;

/** The state of a symbolic execution, as terms of the source state: the variables written, and where it faults. */
final class SymbolicStore {
    private final TermFactory terms;
    private final IntUnaryOperator before;
    private final SortedMap<Integer, Integer> values = new TreeMap<>();
    private final List<Integer> checks = new ArrayList<>();
    private boolean failed;

    /** @param before gives the term of a variable that has not been written */
    SymbolicStore(TermFactory terms, IntUnaryOperator before) {
        this.terms = terms;
        this.before = before;
    }

    /** Returns a store that continues from this one without changing it. */
    SymbolicStore fork() {
        return new SymbolicStore(terms, this::get);
    }

    int get(int variable) {
        Integer value = values.get(variable);
        return value == null ? before.applyAsInt(variable) : value;
    }

    void set(int variable, int term) {
        values.put(variable, term);
    }

    /** Returns the variables that were written in this store itself, ascending. */
    Set<Integer> written() {
        return values.keySet();
    }

    /** Records that the code faults wherever the term is a fault. */
    void check(int term) {
        if (terms.mayFault(term)) {
            checks.add(terms.defined(term));
            failed |= term == TermFactory.FAULT;
        }
    }

    /** Tells whether the code has faulted in every state, so that nothing further matters. */
    boolean hasFailed() {
        return failed;
    }

    /** Returns the term that is a fault wherever the code has faulted, and true elsewhere. */
    int status() {
        return failed ? TermFactory.FAULT : terms.all(checks);
    }

    /** Merges two forks into this store: the first where the condition holds, and the second elsewhere. */
    void join(int condition, SymbolicStore then, SymbolicStore otherwise) {
        if (!then.checks.isEmpty() || !otherwise.checks.isEmpty()) {
            check(terms.conditional(condition, then.status(), otherwise.status()));
        }
        SortedMap<Integer, Integer> joined = new TreeMap<>(then.values);
        joined.putAll(otherwise.values);
        joined.replaceAll((variable, unused) -> then.failed || otherwise.failed
                ? (then.failed ? otherwise : then).get(variable)
                : terms.conditional(terms.orElse(condition, 0), then.get(variable), otherwise.get(variable)));
        values.putAll(joined);
    }

    /** Splits cases on an index: runs the code for each of its values, on the store passed to it, and merges them. */
    void choose(int index, ObjIntConsumer<SymbolicStore> cases) {
        choose(index, terms.min(index), terms.max(index), cases);
    }

    private void choose(int index, int first, int last, ObjIntConsumer<SymbolicStore> cases) {
        if (first == last) {
            cases.accept(this, first);
            return;
        }
        int middle = (first + last) / 2;
        SymbolicStore low = fork();
        SymbolicStore high = fork();
        low.choose(index, first, middle, cases);
        high.choose(index, middle + 1, last, cases);
        join(terms.withConstant(Operator.AT_MOST, index, middle), low, high);
    }
}
