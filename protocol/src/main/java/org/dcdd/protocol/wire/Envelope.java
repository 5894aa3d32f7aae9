package org.dcdd.protocol.wire;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.dcdd.api.codec.Cbor;

/**
 * A request or a reply as the bytes of one message on a {@link Link}.
 *
 * @param call the number that ties replies to their request
 * @param type the simple name of the record in the body
 * @param readsPackedTraces whether the sender can read packed traces; the first release leaves this field out
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are large, and envelopes are never compared.
public record Envelope(long call, String type, byte[] body, boolean readsPackedTraces) {
    public static byte[] seal(long call, Object message) {
        return encode(new Envelope(call, message.getClass().getSimpleName(), encode(message), true));
    }

    /**
     * Encodes a reply to this request in a form that the request's sender can read.
     *
     * @throws WireFault if the reply is too large for that form
     */
    public byte[] sealReply(Object reply) {
        if (readsPackedTraces) {
            return seal(call, reply);
        }
        try {
            byte[] whole = Cbor.FOR_FIRST_RELEASE.writeValueAsBytes(reply);
            return encode(new Envelope(call, reply.getClass().getSimpleName(), whole, true));
        } catch (JsonProcessingException e) {
            throw new WireFault(e.getOriginalMessage());
        }
    }

    /** @throws WireFault if the message is not an envelope */
    public static Envelope of(byte[] message) {
        return decode(message, Envelope.class);
    }

    /** @throws WireFault if the body is none of the records that a sealed interface permits */
    public <T> T open(Class<T> family) {
        for (Class<?> kind : family.getPermittedSubclasses()) {
            if (kind.getSimpleName().equals(type)) {
                return family.cast(decode(body, kind));
            }
        }
        throw new WireFault("this release does not know the message " + type);
    }

    public static byte[] encode(Object value) {
        try {
            return Cbor.MAPPER.writeValueAsBytes(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** @throws WireFault if the bytes are not of this type */
    public static <T> T decode(byte[] bytes, Class<T> type) {
        try {
            return Cbor.MAPPER.readValue(bytes, type);
        } catch (IOException | IllegalArgumentException e) {
            throw new WireFault("a message cannot be read: " + e.getMessage());
        }
    }
}
