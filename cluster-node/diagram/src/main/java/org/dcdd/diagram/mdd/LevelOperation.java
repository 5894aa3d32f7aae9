package org.dcdd.diagram.mdd;

/** Carries out one kind of call on one level. */
interface LevelOperation {
    /** Takes up its level's call from the beginning. */
    void begin();

    /** The call's result, or {@link OperationCall#PENDING} if it has to be asked again. */
    long advance();
}
