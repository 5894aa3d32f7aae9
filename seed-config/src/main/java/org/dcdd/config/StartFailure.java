package org.dcdd.config;

/** A node cannot start or join. The message tells the user why. */
public final class StartFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StartFailure(String reason) {
        super(reason);
    }
}
