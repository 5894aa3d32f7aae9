package org.dcdd.checker.graph;

/** The search has met something that it cannot treat exactly. */
public final class NoVerdict extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean unsupported;

    private NoVerdict(String reason, boolean unsupported) {
        super(reason, null, false, false);
        this.unsupported = unsupported;
    }

    static NoVerdict unsupported(String reason) {
        return new NoVerdict(reason, true);
    }

    public static NoVerdict unknown(String reason) {
        return new NoVerdict(reason, false);
    }

    public boolean isUnsupported() {
        return unsupported;
    }
}
