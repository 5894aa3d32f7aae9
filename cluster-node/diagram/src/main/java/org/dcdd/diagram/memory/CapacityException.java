package org.dcdd.diagram.memory;

/** A table has reached the most that its addresses can reach, however much memory is free. */
public final class CapacityException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CapacityException(String message) {
        super(message);
    }
}
