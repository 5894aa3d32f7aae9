package org.dcdd.diagram.memory;

/** Thrown when a table has run out of addresses, however much memory is free. */
public final class CapacityException extends RuntimeException {
    public CapacityException(String message) {
        super(message);
    }
}
