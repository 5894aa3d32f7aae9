package org.dcdd.runtime.engine;

/** Something that only some engines can do. Options are checked against the capabilities of the job's engine. */
public enum Capability {
    /** Uses several threads on each member. */
    THREADS,
    /** Visits all states, and so can show that no run exists. */
    EXHAUSTIVE,
    SHORTEST_TRACES,
    FASTEST_TRACES,
    /** Can work under {@code --symmetry on}. */
    WITH_SYMMETRY,
    /** Can work under {@code --symmetry off}. */
    WITHOUT_SYMMETRY,
    /** Checkpoints hold its searches, and not only its verdicts. */
    SAVED_SEARCHES,
    /** Keeps all states in one diagram, so that all members must form one group. */
    ONE_DIAGRAM
}
