package org.dcdd.model.code;

/** Signals that a step read a {@code meta} variable before writing it, so the variable must be kept in the state. */
public final class MetaValueNeeded extends RuntimeException {
    private final String variable;

    MetaValueNeeded(String variable) {
        super(variable, null, false, false);
        this.variable = variable;
    }

    public String variable() {
        return variable;
    }
}
