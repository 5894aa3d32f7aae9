package org.dcdd.semantics.symmetry;

/** Thrown if a permutation cannot be proved a symmetry of the model or a query. The message tells the user why. */
final class AsymmetryException extends RuntimeException {
    /** Whether the cause rules out every other permutation of the same scalarset too, so that splitting is futile. */
    final boolean affectsAllPermutations;

    private AsymmetryException(String cause, boolean affectsAllPermutations) {
        super(cause, null, false, false);
        this.affectsAllPermutations = affectsAllPermutations;
    }

    static AsymmetryException ofThisPermutation(String cause) {
        return new AsymmetryException(cause, false);
    }

    static AsymmetryException ofAllPermutations(String cause) {
        return new AsymmetryException(cause, true);
    }

    /** The same cause, with a subject put before its message. */
    AsymmetryException withSubject(String subject) {
        return new AsymmetryException(subject + " " + getMessage(), affectsAllPermutations);
    }
}
