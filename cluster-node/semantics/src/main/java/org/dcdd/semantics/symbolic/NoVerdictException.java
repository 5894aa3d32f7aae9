package org.dcdd.semantics.symbolic;

/** Thrown when the search meets something that it cannot treat exactly. The verdict is unknown or unsupported. */
public final class NoVerdictException extends RuntimeException {
    private final boolean unsupported;

    private NoVerdictException(String reason, boolean unsupported) {
        super(reason, null, false, false);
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
