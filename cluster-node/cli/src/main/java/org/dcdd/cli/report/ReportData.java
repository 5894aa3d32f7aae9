package org.dcdd.cli.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.api.TimedTrace;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.Automaton;
import org.dcdd.model.Drawing;
import org.dcdd.runtime.option.ValueSyntax;
import org.jspecify.annotations.Nullable;

/** The data that the HTML report shows. Its scripts read these records as JSON, by component name. */
record ReportData(
        String model,
        String version,
        List<String> warnings,
        List<Entry> results,
        List<Instance> processes,
        List<Drawing> drawings,
        List<ProgressHistory.Sample> timeline) {
    /**
     * One query's result.
     *
     * @param states the state count as text, since JavaScript's numbers end at 1e308
     */
    record Entry(
            String query,
            String comment,
            String verdict,
            List<String> remarks,
            Statistics stats,
            String states,
            @Nullable Run run) {}

    /**
     * One process.
     *
     * @param drawing an index into the drawings, which the processes of a template share
     */
    record Instance(String name, int drawing, List<Integer> initial, List<Automaton.Urgency> urgencies) {}

    /** Serialises a trace one step at a time. The field {@code ending} is empty if the last state is the target. */
    static final class Run extends JsonSerializable.Base {
        private final TimedTrace trace;
        private final TraceCutoff cutoff;

        Run(TimedTrace trace, TraceCutoff cutoff) {
            this.trace = trace;
            this.cutoff = cutoff;
        }

        @Override
        public void serialize(JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeStartObject();
            provider.defaultSerializeField("start", trace.start(), json);
            json.writeArrayFieldStart("steps");
            StepCursor cursor = new StepCursor(trace.changes(), cutoff);
            while (cursor.advance()) {
                TimedTrace.Action step = cursor.step();
                provider.defaultSerializeValue(
                        new Step(
                                step.delay(),
                                cursor.time().toString(),
                                step.edges(),
                                step.state().variables(),
                                step.state().clocks()),
                        json);
            }
            json.writeEndArray();
            json.writeStringField(
                    "ending", cursor.omission().or(new TraceText(trace)::ending).orElse(""));
            json.writeNumberField("loopStart", cursor.omission().isPresent() ? -1 : trace.loopStart());
            json.writeEndObject();
        }

        @Override
        public void serializeWithType(JsonGenerator json, SerializerProvider provider, TypeSerializer type)
                throws IOException {
            serialize(json, provider);
        }
    }

    /** One step, with only the changed variables and the clocks that were set. The edges imply the locations. */
    record Step(
            String delay,
            String time,
            List<TimedTrace.Edge> edges,
            Map<String, Integer> variables,
            Map<String, String> clocks) {}

    static ReportData of(
            LoadedJob job,
            String version,
            List<String> warnings,
            List<QueryResult> results,
            ProgressHistory timeline,
            TraceCutoff cutoff) {
        Map<Drawing, Integer> drawings = new LinkedHashMap<>();
        List<Instance> processes = new ArrayList<>();
        for (Automaton process : job.model().network().processes()) {
            drawings.putIfAbsent(process.drawing(), drawings.size());
            processes.add(new Instance(
                    process.name(),
                    requireNonNull(drawings.get(process.drawing())),
                    process.initial(),
                    process.locations().stream()
                            .map(Automaton.Location::urgency)
                            .toList()));
        }
        return new ReportData(
                job.job().model().name(),
                version,
                warnings,
                results.stream().map(result -> entry(result, cutoff)).toList(),
                processes,
                List.copyOf(drawings.keySet()),
                timeline.samples());
    }

    private static Entry entry(QueryResult result, TraceCutoff cutoff) {
        return new Entry(
                result.query(),
                result.comment(),
                ValueSyntax.spelling(result.verdict()),
                ResultDetails.of(result),
                result.stats(),
                Formats.number(result.stats().discreteStates()) + Formats.reductionSuffix(result.stats()),
                result.trace() == null ? null : new Run(result.trace(), cutoff));
    }
}
