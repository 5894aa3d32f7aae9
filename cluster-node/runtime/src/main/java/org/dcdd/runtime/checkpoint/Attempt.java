package org.dcdd.runtime.checkpoint;

/**
 * Identifies one of the explorations that a query may need. Together with the query, it determines that exploration.
 *
 * @param number for {@link Kind#HORIZON}, how many horizons have been tried, including this one
 * @param horizon the value up to which a subject clock or the total time is exact
 */
public record Attempt(Kind kind, int number, int horizon) {
    public static final Attempt FIRST = new Attempt(Kind.FIRST, 0, 0);
    public static final Attempt BISIMULATION = new Attempt(Kind.BISIMULATION, 0, 0);

    /** The purpose of an exploration. Checkpoints store these names. */
    public enum Kind {
        FIRST,
        /** Repeats the search with an exact abstraction of deadlocks, after a deadlock that did not replay. */
        BISIMULATION,
        /** Finds the values of a clock up to a horizon. */
        HORIZON,
        /** Finds the fastest run to a target that is known to be reachable. */
        FASTEST
    }
}
