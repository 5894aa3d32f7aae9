package org.dcdd.model;

/** Ends the evaluation of a label or a query. It depends only on the state, so evaluating again throws it again. */
public abstract class EvaluationException extends RuntimeException {
    protected EvaluationException(String message) {
        super(message, null, false, false);
    }
}
