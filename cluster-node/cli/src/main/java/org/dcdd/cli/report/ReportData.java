package org.dcdd.cli.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.api.TimedTrace;
import org.dcdd.job.Choices;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.Automaton;
import org.dcdd.model.Drawing;
import org.jspecify.annotations.Nullable;

/** All that the HTML report shows. Its scripts read these records as JSON. */
record ReportData(
        String model,
        String version,
        List<String> warnings,
        List<Entry> results,
        List<Instance> processes,
        List<Drawing> drawings,
        List<Timeline.Sample> timeline) {
    /** @param states their count in words, since a script's numbers end at 1e308 */
    record Entry(
            String query,
            String comment,
            String verdict,
            List<String> remarks,
            Statistics stats,
            String states,
            @Nullable Run run) {}

    /** @param drawing an index into the drawings, which the processes of a template share */
    record Instance(String name, int drawing, List<Integer> initial, List<Automaton.Urgency> urgencies) {}

    /** @param ending empty if the last state is the one that was sought */
    record Run(TimedTrace.Snapshot start, List<Step> steps, String ending, int loopStart) {}

    /** It has only the variables that change, and every clock. Its edges tell the locations. */
    record Step(
            String delay,
            String time,
            List<TimedTrace.Edge> edges,
            Map<String, Integer> variables,
            List<String> clocks) {}

    static ReportData of(
            LoadedJob job, String version, List<String> warnings, List<QueryResult> results, Timeline timeline) {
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
                results.stream().map(ReportData::entry).toList(),
                processes,
                List.copyOf(drawings.keySet()),
                timeline.samples());
    }

    private static Entry entry(QueryResult result) {
        return new Entry(
                result.query(),
                result.comment(),
                Choices.spelling(result.verdict()),
                Remarks.of(result),
                result.stats(),
                Words.figure(result.stats().discreteStates()) + Words.renamings(result.stats()),
                result.trace() == null ? null : run(result.trace()));
    }

    private static Run run(TimedTrace trace) {
        TraceText text = new TraceText(trace);
        Iterator<String> times = text.times().iterator();
        List<Step> steps = new ArrayList<>();
        TimedTrace.Snapshot before = trace.start();
        for (TimedTrace.Action step : trace.steps()) {
            Map<String, Integer> changed = new LinkedHashMap<>(step.state().variables());
            before.variables().forEach(changed::remove);
            steps.add(new Step(
                    step.delay(),
                    times.next(),
                    step.edges(),
                    changed,
                    List.copyOf(step.state().clocks().values())));
            before = step.state();
        }
        return new Run(trace.start(), steps, text.ending().orElse(""), trace.loopStart());
    }
}
