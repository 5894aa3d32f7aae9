package org.dcdd.model;

/** The model failed while it ran: a value out of range, a bad index, a division by zero. No verdict is possible. */
public final class ModelFault extends EvaluationException implements ExceptionWithLocation {
    public ModelFault(String cause) {
        super(cause);
    }

    @Override
    public ModelFault within(String where) {
        return new ModelFault(getMessage() + ", " + where);
    }
}
