package org.dcdd.semantics.replay;

/** Thrown if no run follows a path, or a proposed run is not one of the network or does not show what it should. */
public final class NoTraceException extends RuntimeException {
    public NoTraceException(String why) {
        super(why, null, false, false);
    }
}
