package org.dcdd.protocol;

/** Marks a message that Jackson serialises as CBOR. */
public interface CborMessage {}
