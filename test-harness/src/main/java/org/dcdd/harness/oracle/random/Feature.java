package org.dcdd.harness.oracle.random;

/**
 * A part of UPPAAL's language, or a shape, that a random network may have. Each network draws its own, so that rare
 * mixtures occur.
 */
public enum Feature {
    FUNCTIONS(2),
    ARRAYS(2),
    RECORDS(3),
    /** Records that hold a clock. */
    TIMERS(3),
    /** Side effects inside indices, operands and arguments. */
    INNER_EFFECTS(2),
    /** {@code ?:} between clocks and variables, and {@code ||} beside a clock constraint. */
    CHOICES(2),
    /** {@code ?:} between a clock and a number, and their sum as the subject of a query. */
    CLOCK_OR_NUMBER(4),
    /** A comma in the condition of a statement. */
    COMMAS(4),
    /** Results beyond 32 bits. */
    OVERFLOW(4),
    SELECT(3),
    META(4),
    /** Doubles and hybrid clocks. */
    IGNORED_VALUES(3),
    TEMPLATE_PARAMETERS(3),
    /** Indices, values and divisors that may be out of range, and assertions. */
    FAULTS(5),
    DIFFERENCES(3),
    COPIES(4),
    INITIAL_CLOCKS(6),
    PRIORITIES(5),
    STOPWATCHES(4),
    /** Only constraints for which integer time is exact. */
    CLOSED(3),
    /** Processes of one template, with one clock each. */
    IDENTICAL_PROCESSES(4),
    /** Several processes, many of whose steps use only their own clock and variable, so that reductions can prune. */
    LOOSE_COUPLING(2);

    /** A network has the feature with a probability of one in this many. */
    final int oneIn;

    Feature(int oneIn) {
        this.oneIn = oneIn;
    }
}
