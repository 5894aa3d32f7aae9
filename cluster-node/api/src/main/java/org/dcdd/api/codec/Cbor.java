package org.dcdd.api.codec;

import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;

/** Reads and writes records as CBOR, under the names of their components. */
public final class Cbor {
    /** Writes traces in their packed form, and ignores the fields that a later release adds. */
    public static final ObjectMapper MAPPER = new CBORMapper(CBORFactory.builder()
                    // A count of states may have any number of digits.
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNumberLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .registerModule(TraceCodec.module());

    /** Writes the whole state after each step of a trace, which is the only form that the first release reads. */
    public static final ObjectWriter FOR_FIRST_RELEASE = MAPPER.writer().withAttribute(TraceCodec.WHOLE_STATES, true);

    private Cbor() {}
}
