package org.dcdd.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Result;
import org.dcdd.checker.concrete.Fraction;
import org.dcdd.checker.concrete.State;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.checker.measure.Interval;
import org.dcdd.checker.search.Effort;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.Move;
import org.jspecify.annotations.Nullable;

/** Writes results as one JSON object. Scripts depend on every field, so one may be added but never changed. */
final class JsonReport {
    private final PrintWriter out;
    private final SearchFlags.Labels labels;
    private final JsonGenerator json;

    @FunctionalInterface
    private interface Fields {
        void write() throws IOException;
    }

    JsonReport(PrintWriter out, SearchFlags.Labels labels) {
        this.out = out;
        this.labels = labels;
        try {
            json = new JsonFactory().createGenerator(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void verification(Path model, List<Result> results) {
        report(model, () -> {
            json.writeArrayFieldStart("results");
            for (Result result : results) {
                object(() -> {
                    json.writeStringField("query", result.query().text());
                    verdict(result.answer());
                    values(result);
                    stats(result);
                });
            }
            json.writeEndArray();
        });
    }

    void exploration(Path model, Result result) {
        report(model, () -> {
            if (!result.answer().verdict().isExact()) {
                verdict(result.answer());
            }
            stats(result);
        });
    }

    private void report(Path model, Fields fields) {
        try {
            object(() -> {
                json.writeStringField("model", model.toString());
                fields.write();
            });
            json.flush();
            out.println();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void object(Fields fields) throws IOException {
        json.writeStartObject();
        fields.write();
        json.writeEndObject();
    }

    private void object(String name, Fields fields) throws IOException {
        json.writeFieldName(name);
        object(fields);
    }

    private void verdict(Answer answer) throws IOException {
        json.writeStringField("verdict", answer.verdict().name().toLowerCase(Locale.ROOT));
        if (!answer.reason().isEmpty()) {
            json.writeStringField("reason", answer.reason());
        }
        if (answer.trace() != null) {
            trace(answer.trace());
        }
        Interval least = answer.leastDuration();
        if (least != null) {
            object("leastDuration", () -> end("value", least.from(), "attained", least.fromAttained()));
        }
    }

    private void values(Result result) throws IOException {
        if (!(result.query().property() instanceof Query.Measure measure)
                || result.answer().values().isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("bounds");
        for (Answer.Values values : result.answer().values()) {
            object(() -> {
                json.writeStringField("expression", values.expression());
                switch (measure.extent()) {
                    case SUP ->
                        end(
                                "value",
                                values.last().to(),
                                "attained",
                                values.last().toAttained());
                    case INF ->
                        end(
                                "value",
                                values.first().from(),
                                "attained",
                                values.first().fromAttained());
                    case BOUNDS -> intervals(values.intervals());
                }
            });
        }
        json.writeEndArray();
    }

    private void intervals(List<Interval> intervals) throws IOException {
        json.writeArrayFieldStart("intervals");
        for (Interval interval : intervals) {
            object(() -> {
                end("from", interval.from(), "fromAttained", interval.fromAttained());
                end("to", interval.to(), "toAttained", interval.toAttained());
            });
        }
        json.writeEndArray();
    }

    private void end(String valueField, @Nullable Long value, String attainedField, boolean attained)
            throws IOException {
        json.writeObjectField(valueField, value);
        json.writeBooleanField(attainedField, attained);
    }

    private void trace(Trace trace) throws IOException {
        object("traceStart", () -> state(trace.network(), trace.initial()));
        json.writeArrayFieldStart("trace");
        for (Trace.Leg leg : trace.legs()) {
            object(() -> {
                json.writeStringField("delay", leg.delay().toString());
                json.writeArrayFieldStart("edges");
                for (Move move : leg.moves()) {
                    object(() -> edge(move));
                }
                json.writeEndArray();
                state(trace.network(), leg.state());
            });
        }
        json.writeEndArray();
        json.writeStringField(
                "traceEnd", trace.ending().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        if (trace.ending() == Trace.Ending.CYCLE) {
            json.writeNumberField("loopStart", trace.loopStart());
        }
    }

    private void edge(Move move) throws IOException {
        json.writeStringField("process", move.automaton().name());
        json.writeStringField("from", move.source().name());
        json.writeStringField("to", move.target().name());
        json.writeNumberField("line", move.edge().position().line());
        if (!move.edge().selection().isEmpty()) {
            json.writeStringField("select", move.edge().selection());
        }
    }

    private void state(Network network, State state) throws IOException {
        NamedState named = NamedState.of(network, state);
        for (Map.Entry<String, Map<String, ?>> part : List.<Map.Entry<String, Map<String, ?>>>of(
                Map.entry("locations", named.locations()),
                Map.entry("variables", named.variables()),
                Map.entry("clocks", named.clocks()))) {
            object(part.getKey(), () -> {
                for (Map.Entry<String, ?> entry : part.getValue().entrySet()) {
                    json.writeObjectField(
                            entry.getKey(),
                            entry.getValue() instanceof Fraction time ? time.toString() : entry.getValue());
                }
            });
        }
    }

    private void stats(Result result) throws IOException {
        Effort effort = result.effort();
        object("stats", () -> {
            json.writeNumberField("discreteStates", effort.discreteStates());
            json.writeStringField("engine", labels.engine());
            json.writeStringField("store", labels.store());
            json.writeNumberField("exploredStates", effort.exploredStates());
            json.writeNumberField("nodes", effort.store().nodes());
            json.writeNumberField("discreteBytes", effort.discreteBytes());
            json.writeNumberField("zoneBytes", effort.store().zoneBytes());
            json.writeNumberField("seconds", result.time().toMillis() / 1000.0);
            json.writeNumberField("messages", effort.store().messages());
            members(effort);
        });
    }

    /** The search runs beside the first layer, so that member has all the discrete states. */
    private void members(Effort effort) throws IOException {
        List<LayerUsage> members = effort.store().members();
        if (members.isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("members");
        for (LayerUsage layer : members) {
            object(() -> {
                json.writeStringField("address", layer.member());
                json.writeNumberField("group", 0);
                json.writeNumberField("firstType", layer.range().first());
                json.writeNumberField("lastType", layer.range().end() - 1);
                json.writeNumberField("nodes", layer.nodes());
                json.writeNumberField("zoneBytes", layer.bytes());
                json.writeNumberField("discreteBytes", layer.equals(members.get(0)) ? effort.discreteBytes() : 0);
            });
        }
        json.writeEndArray();
    }
}
