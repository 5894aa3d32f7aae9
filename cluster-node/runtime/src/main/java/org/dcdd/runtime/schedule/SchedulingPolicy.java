package org.dcdd.runtime.schedule;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * How searches share the scheduler's time. Those that have begun take turns.
 *
 * @param mostSearches how many may have begun and not ended; a paused search keeps its memory
 * @param newSlice is called when a search gets its turn, and what it returns tells when that turn is over
 */
public record SchedulingPolicy(int mostSearches, Supplier<BooleanSupplier> newSlice) {
    /** Each search runs to its end before the next begins. */
    public static final SchedulingPolicy SEQUENTIAL = new SchedulingPolicy(1, () -> () -> false);
}
