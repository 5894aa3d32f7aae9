package org.dcdd.diagram.memory;

/** Words that were saved or sent are not what their format allows. */
public final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** @param finding what was met, as in "an empty zone" */
    public Malformed(String finding) {
        super(finding);
    }

    public static void require(boolean holds, String otherwiseFound) {
        if (!holds) {
            throw new Malformed(otherwiseFound);
        }
    }
}
