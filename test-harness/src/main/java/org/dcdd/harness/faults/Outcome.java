package org.dcdd.harness.faults;

/** How a run under faults has ended. */
public enum Outcome {
    /** The right answers, in one go. */
    RIGHT,
    /** The right answers, after the job was stopped or lost and went on. */
    RIGHT_AFTER_RESUMING,
    /** Each answer is right or unknown, and one is unknown. */
    UNKNOWN,
    WRONG,
    HANG;

    public boolean isAllowed() {
        return this != WRONG && this != HANG;
    }
}
