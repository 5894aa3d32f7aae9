package org.dcdd.job;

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

/** Has Jackson write a trace in its packed form, and read it in either. */
final class TraceCodec {
    private TraceCodec() {}

    static SimpleModule module() {
        return new SimpleModule()
                .addSerializer(TimedTrace.class, new JsonSerializer<>() {
                    @Override
                    public void serialize(TimedTrace trace, JsonGenerator out, SerializerProvider provider)
                            throws IOException {
                        provider.defaultSerializeValue(PackedTrace.of(trace), out);
                    }
                })
                .addDeserializer(TimedTrace.class, new JsonDeserializer<>() {
                    @Override
                    public TimedTrace deserialize(JsonParser in, DeserializationContext context) throws IOException {
                        return context.readValue(in, PackedTrace.class).unpack();
                    }
                });
    }
}
