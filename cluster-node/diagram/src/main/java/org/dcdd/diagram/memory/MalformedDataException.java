package org.dcdd.diagram.memory;

/** Words that were saved or sent are not what their format allows. */
public final class MalformedDataException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** @param finding what was met, as in "an empty zone" */
    public MalformedDataException(String finding) {
        super(finding);
    }

    /** Words for what is wrong with a checkpoint whose checksums are right. */
    public String asCheckpoint() {
        return "the checkpoint is not one that dcdd has written: it holds " + getMessage();
    }

    public static void require(boolean holds, String otherwiseFound) {
        if (!holds) {
            throw new MalformedDataException(otherwiseFound);
        }
    }
}
