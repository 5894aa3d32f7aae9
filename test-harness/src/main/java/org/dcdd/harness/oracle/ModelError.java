package org.dcdd.harness.oracle;

/** The model or the query fails: a bad index, a value out of range, a division by zero and the like. */
final class ModelError extends RuntimeException {
    ModelError(String cause) {
        super(cause, null, false, false);
    }
}
