package org.dcdd.engine.random;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.collections.Long2LongHashMap;
import org.dcdd.api.time.Fraction;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.concrete.ConcreteSemantics;
import org.dcdd.semantics.concrete.Moments;
import org.dcdd.semantics.replay.ConcreteState;
import org.dcdd.zone.LuBounds;

/** Remembers the states of a walk by their hashes. Clock values that no constraint tells apart count as equal. */
final class CycleDetector {
    static final int NONE = -1;

    private final Abstraction abstraction;
    private final LuBounds bounds;
    private final boolean comparesDifferences;
    private Long2LongHashMap stepOfState = new Long2LongHashMap(NONE);

    CycleDetector(Abstraction abstraction) {
        this.abstraction = abstraction;
        this.bounds = new LuBounds(abstraction.dimension());
        this.comparesDifferences = !abstraction.allDiagonals().isEmpty();
    }

    /** Clearing a table takes as long as it is large, so a short walk does not inherit that of a long one. */
    void clear() {
        if (!stepOfState.isEmpty()) {
            stepOfState = new Long2LongHashMap(NONE);
        }
    }

    /** Returns the step at which the walk was in this state before, or {@link #NONE}. */
    int visit(ConcreteSemantics state, int step) {
        abstraction.boundsAt(state.discrete(), bounds);
        long hash = Hashing.finish(Hashing.of(state.discrete(), state.discrete().length));
        for (int clock = 1; clock < abstraction.dimension(); clock++) {
            long ticks = state.ticksOf(clock);
            hash = Hashing.finish(hash + (ticks > ceilingOf(clock) ? -1 : ticks));
        }
        return (int) stepOfState.put(hash, step);
    }

    /** Compares the states themselves, since equal regions do not make a cycle where there are stopwatches. */
    boolean areEquivalent(ConcreteState one, ConcreteState other) {
        abstraction.boundsAt(one.discrete(), bounds);
        return Arrays.equals(one.discrete(), other.discrete())
                && IntStream.range(1, abstraction.dimension()).allMatch(clock -> {
                    Fraction ceiling = Moments.toFraction(ceilingOf(clock));
                    Fraction first = one.clocks().get(clock);
                    Fraction second = other.clocks().get(clock);
                    return first.equals(second) || (first.compareTo(ceiling) > 0 && second.compareTo(ceiling) > 0);
                });
    }

    private long ceilingOf(int clock) {
        return comparesDifferences
                ? Long.MAX_VALUE
                : Math.max(bounds.lower(clock), bounds.upper(clock)) * Moments.TICKS_PER_UNIT;
    }
}
