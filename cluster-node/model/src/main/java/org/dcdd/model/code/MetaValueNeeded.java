package org.dcdd.model.code;

/** A step read a {@code meta} variable that it had not written. Only keeping the variable in the state is exact. */
public final class MetaValueNeeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String variable;

    MetaValueNeeded(String variable) {
        super(variable, null, false, false);
        this.variable = variable;
    }

    public String variable() {
        return variable;
    }
}
