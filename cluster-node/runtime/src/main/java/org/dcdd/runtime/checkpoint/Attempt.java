package org.dcdd.runtime.checkpoint;

/**
 * Which of a query's explorations is meant. Together with the query, it determines that exploration.
 *
 * @param number for {@link Kind#HORIZON}, how many horizons have been tried with this one
 * @param horizon up to where a subject clock or the total time is exact
 */
public record Attempt(Kind kind, int number, int horizon) {
    public static final Attempt FIRST = new Attempt(Kind.FIRST, 0, 0);
    public static final Attempt BISIMULATION = new Attempt(Kind.BISIMULATION, 0, 0);

    /** Checkpoints hold these names. */
    public enum Kind {
        FIRST,
        /** After a dead end that did not replay. */
        BISIMULATION,
        /** For the values of a clock. */
        HORIZON,
        /** For the fastest run to a target that is known to be reachable. */
        FASTEST
    }
}
