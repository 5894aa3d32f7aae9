package org.dcdd.api.codec;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import org.dcdd.api.PackedTrace;
import org.dcdd.api.TimedTrace;

/** Makes Jackson write and read a {@link TimedTrace} as a {@link PackedTrace}. */
final class TraceCodec {
    /** The attribute that makes a writer write each step with its whole state. */
    static final String WHOLE_STATES = "wholeStates";

    /** Writing and sending a value takes about 50 bytes, and a message may have half of the heap. */
    private static final long MAX_WHOLE_VALUES = Runtime.getRuntime().maxMemory() / 100;

    private TraceCodec() {}

    static SimpleModule module() {
        return new SimpleModule()
                .addSerializer(TimedTrace.class, new JsonSerializer<>() {
                    @Override
                    public void serialize(TimedTrace trace, JsonGenerator out, SerializerProvider provider)
                            throws IOException {
                        provider.defaultSerializeValue(
                                provider.getAttribute(WHOLE_STATES) == null ? PackedTrace.of(trace) : whole(trace),
                                out);
                    }
                })
                .addDeserializer(TimedTrace.class, new JsonDeserializer<>() {
                    @Override
                    public TimedTrace deserialize(JsonParser in, DeserializationContext context) throws IOException {
                        return context.readValue(in, PackedTrace.class).unpack();
                    }
                });
    }

    private static PackedTrace whole(TimedTrace trace) {
        TimedTrace.Snapshot start = trace.start();
        long stateSize = (long) start.locations().size()
                + start.variables().size()
                + start.clocks().size();
        if (stateSize * trace.steps().size() > MAX_WHOLE_VALUES) {
            throw new IllegalArgumentException("a trace of " + trace.steps().size()
                    + " steps is too large for this client; use one of the cluster's release");
        }
        return new PackedTrace(start, trace.steps(), null, trace.ending(), trace.loopStart());
    }
}
