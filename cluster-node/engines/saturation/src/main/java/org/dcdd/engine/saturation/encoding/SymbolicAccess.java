package org.dcdd.engine.saturation.encoding;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.semantics.analysis.ClockCaps;

/** Reads and writes cells and clocks at symbolic addresses, as a case split over all their possible values. */
record SymbolicAccess(TermFactory terms, StateVariables variables) {

    /** The term for the number of a variable or clock, and every value that this term may have, ascending. */
    @SuppressWarnings("ArrayRecordComponent") // Addresses are never compared.
    record Address(int number, int[] candidates) {}

    Address shifted(Address address, int offset) {
        IntStream candidates = Arrays.stream(address.candidates()).map(candidate -> candidate + offset);
        return new Address(terms.withConstant(Operator.ADD, address.number(), offset), candidates.toArray());
    }

    int select(Address address, IntUnaryOperator ofCandidate) {
        return address.number() == TermFactory.FAULT
                ? TermFactory.FAULT
                : terms.select(address.number(), address.candidates(), ofCandidate);
    }

    int read(SymbolicStore store, Address address) {
        return select(address, store::get);
    }

    /** Writes a value, and returns it without its faults, which the store records instead. */
    int write(SymbolicStore store, Address address, int value) {
        int faultFree = checked(store, value);
        forEach(store, address, (fork, variable) -> fork.set(variable, faultFree));
        return faultFree;
    }

    int checked(SymbolicStore store, int value) {
        store.check(value);
        return terms.orElse(value, terms.min(value));
    }

    private void forEach(SymbolicStore store, Address address, ObjIntConsumer<SymbolicStore> effect) {
        int number = checked(store, address.number());
        for (int candidate : address.candidates()) {
            SymbolicStore hit = store.fork();
            effect.accept(hit, candidate);
            int isHit = address.candidates().length == 1 ? TermFactory.TRUE : terms.is(number, candidate);
            store.join(isHit, hit, store.fork());
        }
    }

    /** Returns {@code left - right}, as exactly as any constraint can tell. Either may be the reference clock. */
    int difference(SymbolicStore store, int left, int right) {
        if (left == right) {
            return TermFactory.FALSE;
        } else if (left < right) {
            return terms.binary(Operator.SUBTRACT, TermFactory.FALSE, difference(store, right, left));
        }
        return store.get(right == 0 ? variables.clock(left) : variables.difference(left, right));
    }

    /** Converts a time to the units in which the clocks count. */
    int inUnits(int time) {
        if (!variables.caps.countsHalves()) {
            return time;
        }
        int units = terms.withConstant(Operator.DIVIDE, time, variables.caps.unit());
        return terms.withConstant(Operator.MULTIPLY, units, 2);
    }

    /** Sets a clock to {@code source + offset}, uncapped. If differences are tracked, a copy has no offset. */
    void setClock(SymbolicStore store, Address clock, Address source, int offset) {
        int value = checked(
                store, terms.binary(Operator.ADD, select(source, from -> difference(store, from, 0)), inUnits(offset)));
        forEach(store, clock, (fork, target) -> {
            for (ClockCaps.Difference pair : variables.caps.differences()) {
                if (pair.left() == target || pair.right() == target) {
                    int other = pair.left() + pair.right() - target;
                    int ahead =
                            terms.binary(Operator.ADD, select(source, from -> difference(store, from, other)), offset);
                    int signed =
                            pair.left() == target ? ahead : terms.binary(Operator.SUBTRACT, TermFactory.FALSE, ahead);
                    fork.set(variables.difference(pair.left(), pair.right()), clamped(signed, pair.range()));
                }
            }
            fork.set(variables.clock(target), value);
        });
    }

    int clamped(int term, Range range) {
        int low = terms.min(term) < range.min() ? terms.withConstant(Operator.MAX, term, range.min()) : term;
        return terms.max(low) > range.max() ? terms.withConstant(Operator.MIN, low, range.max()) : low;
    }
}
