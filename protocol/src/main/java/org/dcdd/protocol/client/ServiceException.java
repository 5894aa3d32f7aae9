package org.dcdd.protocol.client;

/** The service could not be joined, or refused a request, or was lost. The message is meant for the user. */
public final class ServiceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean lost;

    ServiceException(String reason, boolean lost) {
        super(reason);
        this.lost = lost;
    }

    /** Whether work that was accepted has been lost. Otherwise nothing was done. */
    public boolean isLoss() {
        return lost;
    }
}
