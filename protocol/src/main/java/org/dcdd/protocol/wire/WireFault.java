package org.dcdd.protocol.wire;

/** A frame was lost, or a letter cannot be read. */
public final class WireFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    WireFault(String reason) {
        super(reason);
    }
}
