package org.dcdd.harness.faults;

/** The outcome of a run with injected faults. */
public enum Outcome {
    /** All answers are right, at the first attempt. */
    RIGHT,
    /** All answers are right, after the job was stopped or lost and then resumed. */
    RIGHT_AFTER_RESUMING,
    /** Each answer is right or unknown, and at least one is unknown. */
    UNKNOWN,
    WRONG,
    HANG;

    public boolean isAllowed() {
        return this != WRONG && this != HANG;
    }
}
