package org.dcdd.checker.symmetry;

/** A renaming is not known to keep the meaning of the model or of a query. The message tells the user why. */
final class Asymmetry extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Whether the cause would stand in the way of every other renaming of the same identities too. */
    final boolean spoilsAll;

    private Asymmetry(String cause, boolean spoilsAll) {
        super(cause, null, false, false);
        this.spoilsAll = spoilsAll;
    }

    static Asymmetry ofSome(String cause) {
        return new Asymmetry(cause, false);
    }

    static Asymmetry ofAll(String cause) {
        return new Asymmetry(cause, true);
    }

    /** The same cause, said of a subject. */
    Asymmetry in(String subject) {
        return new Asymmetry(subject + " " + getMessage(), spoilsAll);
    }
}
