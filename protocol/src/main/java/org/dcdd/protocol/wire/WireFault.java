package org.dcdd.protocol.wire;

/** A link is broken, or a message cannot be read. */
public final class WireFault extends RuntimeException {
    WireFault(String reason) {
        super(reason);
    }
}
