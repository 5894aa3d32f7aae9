package org.dcdd.runtime.engine;

/** What an engine counts as its states and as its work. Reports choose their words by it. */
public enum StatisticsUnits {
    /** Reachable discrete states, and explored zones. */
    ZONES,
    /** Reachable discrete states, and explored zones of the local-time semantics. */
    LOCAL_ZONES,
    /** The states of a control graph, which no run need reach, and explored zones. */
    CONTROL_STATES,
    /** Reachable discrete states, and operations on a decision diagram. */
    OPERATIONS,
    /** Likewise, but the processes of each state are sorted by their clocks. */
    OPERATIONS_ON_SORTED_STATES,
    /** No states, and the steps of concrete runs. */
    STEPS;

    /** What the count of explored states counts, in the plural. */
    public String workUnit() {
        return this == STEPS ? "steps" : countsOperations() ? "operations" : "zones";
    }

    public boolean countsOperations() {
        return this == OPERATIONS || this == OPERATIONS_ON_SORTED_STATES;
    }
}
