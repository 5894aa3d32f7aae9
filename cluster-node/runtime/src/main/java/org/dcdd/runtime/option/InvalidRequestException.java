package org.dcdd.runtime.option;

/** A request is faulty or cannot be honoured. The message tells the user why. */
public final class InvalidRequestException extends RuntimeException {
    public InvalidRequestException(String message) {
        super(message);
    }
}
