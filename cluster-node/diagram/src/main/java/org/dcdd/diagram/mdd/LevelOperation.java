package org.dcdd.diagram.mdd;

/** One kind of MDD operation on one level, as a state machine that can wait for the next level. */
interface LevelOperation {
    /** Starts on the call that its level's frame holds. */
    void begin();

    /** Continues, and returns the call's result, or {@link CallFrame#PENDING} if it must be called again. */
    long advance();
}
