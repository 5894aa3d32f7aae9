package org.dcdd.model.code;

import org.dcdd.model.EvaluationException;

/** Signals that a step read a {@code meta} variable before writing it, so the variable must be kept in the state. */
public final class MetaValueNeeded extends EvaluationException {
    private final String variable;

    MetaValueNeeded(String variable) {
        super(variable);
        this.variable = variable;
    }

    public String variable() {
        return variable;
    }
}
