package org.dcdd.semantics.symmetry;

/** A renaming is not known to keep the meaning of the model or of a query. The message tells the user why. */
final class AsymmetryException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Whether the cause would stand in the way of every other renaming of the same identities too. */
    final boolean spoilsAll;

    private AsymmetryException(String cause, boolean spoilsAll) {
        super(cause, null, false, false);
        this.spoilsAll = spoilsAll;
    }

    static AsymmetryException ofSome(String cause) {
        return new AsymmetryException(cause, false);
    }

    static AsymmetryException ofAll(String cause) {
        return new AsymmetryException(cause, true);
    }

    /** The same cause, said of a subject. */
    AsymmetryException in(String subject) {
        return new AsymmetryException(subject + " " + getMessage(), spoilsAll);
    }
}
