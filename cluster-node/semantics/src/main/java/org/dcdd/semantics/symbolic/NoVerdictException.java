package org.dcdd.semantics.symbolic;

import org.dcdd.model.EvaluationException;

/** Thrown when the search meets something that it cannot treat exactly. The verdict is unknown or unsupported. */
public final class NoVerdictException extends EvaluationException {
    private final boolean unsupported;

    private NoVerdictException(String reason, boolean unsupported) {
        super(reason);
        this.unsupported = unsupported;
    }

    static NoVerdictException unsupported(String reason) {
        return new NoVerdictException(reason, true);
    }

    public static NoVerdictException unknown(String reason) {
        return new NoVerdictException(reason, false);
    }

    public boolean isUnsupported() {
        return unsupported;
    }
}
