package org.dcdd.diagram.memory;

/** Thrown when the data of a checkpoint or a message violates its format. */
public final class MalformedDataException extends RuntimeException {
    /** @param finding a noun phrase for what was found, such as "an empty zone" */
    public MalformedDataException(String finding) {
        super(finding);
    }

    /** Returns the error message for a checkpoint whose checksums are right but whose contents are malformed. */
    public String checkpointMessage() {
        return "the checkpoint is not one that dcdd has written: it holds " + getMessage();
    }

    public static void require(boolean holds, String finding) {
        if (!holds) {
            throw new MalformedDataException(finding);
        }
    }
}
