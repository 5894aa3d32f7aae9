package org.dcdd.protocol.wire;

/** Marks a message that Jackson serialises as CBOR. */
public interface CborMessage {}
