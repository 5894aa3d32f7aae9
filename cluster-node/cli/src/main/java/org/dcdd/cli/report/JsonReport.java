package org.dcdd.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.api.TimedTrace;
import org.dcdd.runtime.option.ValueSyntax;

/** Writes results as one JSON object. Scripts depend on every field, so one may be added but never changed. */
public final class JsonReport {
    private final PrintWriter out;
    private final JsonGenerator json;
    private final TraceCutoff cutoff;

    @FunctionalInterface
    private interface Fields {
        void write() throws IOException;
    }

    @FunctionalInterface
    private interface FieldsOf<T> {
        void write(T item) throws IOException;
    }

    public JsonReport(PrintWriter out, TraceCutoff cutoff) throws IOException {
        this.cutoff = cutoff;
        this.out = out;
        this.json = new JsonFactory().createGenerator(EscapingWriter.forJson(out));
    }

    public void write(Job job, List<QueryResult> results) throws IOException {
        if (job.explores()) {
            exploration(job.model().name(), results.get(0));
        } else {
            verification(job.model().name(), results);
        }
    }

    private void verification(String model, List<QueryResult> results) throws IOException {
        report(
                model,
                () -> objects("results", results, result -> {
                    json.writeStringField("query", result.query());
                    if (!result.comment().isEmpty()) {
                        json.writeStringField("comment", result.comment());
                    }
                    verdict(result);
                    crossCheck(result);
                    if (!result.bounds().isEmpty()) {
                        objects("bounds", result.bounds(), this::values);
                    }
                    object("stats", () -> stats(result.stats()));
                }));
    }

    private void exploration(String model, QueryResult result) throws IOException {
        report(model, () -> {
            if (!result.verdict().isExact()) {
                verdict(result);
            }
            crossCheck(result);
            if (result.unused() != null) {
                unused(result.unused());
            }
            object("stats", () -> stats(result.stats()));
        });
    }

    private void report(String model, Fields fields) throws IOException {
        json.writeStartObject();
        json.writeStringField("model", model);
        fields.write();
        json.writeEndObject();
        json.flush();
        out.println();
    }

    private void object(String name, Fields fields) throws IOException {
        json.writeObjectFieldStart(name);
        fields.write();
        json.writeEndObject();
    }

    private <T> void objects(String name, List<T> items, FieldsOf<T> fields) throws IOException {
        json.writeArrayFieldStart(name);
        for (T item : items) {
            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void verdict(QueryResult result) throws IOException {
        json.writeStringField("verdict", ValueSyntax.spelling(result.verdict()));
        if (!result.reason().isEmpty()) {
            json.writeStringField("reason", result.reason());
        }
        if (result.trace() != null) {
            trace(result.trace());
        }
        QueryResult.Limit least = result.leastDuration();
        if (least != null) {
            object("leastDuration", () -> limit("value", "attained", least));
        }
    }

    private void crossCheck(QueryResult result) throws IOException {
        QueryResult.CrossCheck check = result.crossCheck();
        if (check != null) {
            object("crossCheck", () -> {
                json.writeBooleanField("confirms", check.confirms());
                json.writeStringField("engine", check.engine());
                json.writeStringField("verdict", ValueSyntax.spelling(check.verdict()));
                json.writeStringField("reason", check.reason());
            });
        }
    }

    private void unused(QueryResult.Unused unused) throws IOException {
        objects("unreachedLocations", unused.locations(), location -> {
            json.writeStringField("process", location.process());
            json.writeStringField("name", location.name());
            json.writeNumberField("line", location.line());
        });
        objects("untakenEdges", unused.edges(), edge -> edge(edge.process(), edge.from(), edge.to(), edge.line()));
    }

    private void values(QueryResult.Values values) throws IOException {
        json.writeStringField("expression", values.expression());
        QueryResult.Limit end = values.supremum() != null ? values.supremum() : values.infimum();
        if (end != null) {
            limit("value", "attained", end);
        } else {
            objects("intervals", values.intervals(), interval -> {
                limit("from", "fromAttained", interval.from());
                limit("to", "toAttained", interval.to());
            });
        }
    }

    private void limit(String valueField, String attainedField, QueryResult.Limit limit) throws IOException {
        json.writeObjectField(valueField, limit.value());
        json.writeBooleanField(attainedField, limit.attained());
    }

    private void trace(TimedTrace trace) throws IOException {
        object("traceStart", () -> state(trace.start()));
        StepCursor cursor = new StepCursor(trace.steps(), cutoff);
        json.writeArrayFieldStart("trace");
        while (cursor.advance()) {
            json.writeStartObject();
            json.writeStringField("delay", cursor.step().delay());
            json.writeStringField("time", cursor.time().toString());
            objects("edges", cursor.step().edges(), this::edge);
            state(cursor.step().state());
            json.writeEndObject();
        }
        json.writeEndArray();
        Optional<String> omission = cursor.omission();
        if (omission.isPresent()) {
            json.writeStringField("traceCutOff", omission.get());
            return;
        }
        json.writeStringField("traceEnd", ValueSyntax.spelling(trace.ending()));
        if (trace.ending() == TimedTrace.Ending.CYCLE) {
            json.writeNumberField("loopStart", trace.loopStart());
        }
    }

    private void edge(String process, String from, String to, int line) throws IOException {
        json.writeStringField("process", process);
        json.writeStringField("from", from);
        json.writeStringField("to", to);
        json.writeNumberField("line", line);
    }

    private void edge(TimedTrace.Edge edge) throws IOException {
        edge(edge.process(), edge.from(), edge.to(), edge.line());
        if (!edge.select().isEmpty()) {
            json.writeStringField("select", edge.select());
        }
    }

    private void state(TimedTrace.Snapshot state) throws IOException {
        entries("locations", state.locations());
        entries("variables", state.variables());
        entries("clocks", state.clocks());
    }

    private void entries(String name, Map<String, ?> entries) throws IOException {
        object(name, () -> {
            for (Map.Entry<String, ?> entry : entries.entrySet()) {
                json.writeObjectField(entry.getKey(), entry.getValue());
            }
        });
    }

    private void stats(Statistics stats) throws IOException {
        json.writeNumberField("discreteStates", stats.discreteStates());
        json.writeStringField("engine", stats.engine());
        json.writeStringField("store", stats.store());
        json.writeNumberField("exploredStates", stats.exploredStates());
        json.writeNumberField("resumedStates", stats.resumedStates());
        json.writeNumberField("nodes", stats.nodes());
        json.writeNumberField("discreteBytes", stats.discreteBytes());
        json.writeNumberField("zoneBytes", stats.zoneBytes());
        json.writeNumberField("workingBytes", stats.workingBytes());
        json.writeNumberField("seconds", stats.seconds());
        json.writeNumberField("workSeconds", stats.workSeconds());
        json.writeNumberField("spanSeconds", stats.spanSeconds());
        json.writeNumberField("messages", stats.messages());
        if (!stats.reductions().isEmpty()) {
            json.writeFieldName("reductions");
            json.writeArray(
                    stats.reductions().toArray(String[]::new),
                    0,
                    stats.reductions().size());
        }
        Statistics.Symmetry symmetry = stats.symmetry();
        if (symmetry != null) {
            object("symmetry", () -> {
                objects("sets", symmetry.sets(), set -> {
                    json.writeStringField("name", set.name());
                    json.writeNumberField("size", set.size());
                });
                json.writeStringField("obstacle", symmetry.obstacle());
            });
        }
        if (!stats.members().isEmpty()) {
            json.writeNumberField(
                    "groupSize",
                    stats.members().stream()
                            .filter(member -> member.group() == 0)
                            .count());
            objects("members", stats.members(), this::share);
        }
    }

    private void share(Statistics.Share share) throws IOException {
        json.writeStringField("address", share.address());
        json.writeNumberField("group", share.group());
        json.writeNumberField("firstType", share.firstType());
        json.writeNumberField("lastType", share.lastType());
        json.writeNumberField("nodes", share.nodes());
        json.writeNumberField("zoneBytes", share.zoneBytes());
        json.writeNumberField("discreteBytes", share.discreteBytes());
        if (share.peakBytes() > 0) {
            json.writeNumberField("peakBytes", share.peakBytes());
        }
        if (share.busySeconds() > 0 || share.operations() > 0) {
            json.writeNumberField("operations", share.operations());
            json.writeNumberField("busySeconds", share.busySeconds());
        }
    }
}
