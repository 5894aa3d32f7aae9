package org.dcdd.model;

/** The model failed while it ran: a value out of range, a bad index, a division by zero. No verdict is possible. */
public final class ModelFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ModelFault(String cause) {
        super(cause, null, false, false);
    }

    /** The same fault, with one more level of where it happened. */
    public ModelFault within(String where) {
        return new ModelFault(getMessage() + ", " + where);
    }
}
