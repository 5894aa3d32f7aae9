package org.dcdd.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;

/** Formats a trace as lines of text: the whole initial state, and then only the changes. */
record TraceText(TimedTrace trace) {
    private static final int WIDTH = 100;
    private static final String INDENT = "      ";

    /** Passes each line on as soon as it is formatted. */
    void write(Consumer<String> lines, TraceCutoff cutoff) {
        List<String> start = new ArrayList<>();
        trace.start().locations().forEach((process, location) -> start.add(process + "." + location));
        start.addAll(equations(trace.start().variables()));
        trace.start().clocks().forEach((name, value) -> {
            if (!value.equals("0")) {
                start.add(name + " = " + value);
            }
        });
        wrap("start ", start, lines);
        // For each clock, the current time minus its value. This changes only when the clock is set.
        Map<String, Fraction> zeroAt = new LinkedHashMap<>();
        trace.start()
                .clocks()
                .forEach((name, value) -> zeroAt.put(name, Fraction.parse(value).negate()));
        StepCursor cursor = new StepCursor(trace.changes(), cutoff);
        while (cursor.advance()) {
            writeStep(cursor, lines);
            cursor.step()
                    .state()
                    .clocks()
                    .forEach((name, value) -> zeroAt.put(name, cursor.time().minus(Fraction.parse(value))));
        }
        cursor.omission().ifPresentOrElse(lines, () -> {
            zeroAt.replaceAll((name, zero) -> cursor.time().minus(zero));
            wrap("end   ", equations(zeroAt), lines);
            ending().ifPresent(lines);
        });
    }

    private static void writeStep(StepCursor cursor, Consumer<String> lines) {
        TimedTrace.Action step = cursor.step();
        if (cursor.delay().signum() > 0) {
            lines.accept(INDENT + "wait " + cursor.delay() + ", until time " + cursor.time());
        }
        String number = cursor.number() + ". ";
        String lead = INDENT.substring(Math.min(INDENT.length(), number.length())) + number;
        for (int at = 0; at < step.edges().size(); at++) {
            lines.accept((at == 0 ? lead : INDENT) + describe(step.edges().get(at)));
        }
        List<String> changes = equations(step.state().variables());
        changes.addAll(equations(step.state().clocks()));
        wrap(INDENT + "  ", changes, lines);
    }

    private static List<String> equations(Map<String, ?> values) {
        List<String> equations = new ArrayList<>();
        values.forEach((name, value) -> equations.add(name + " = " + value));
        return equations;
    }

    private static String describe(TimedTrace.Edge edge) {
        return edge.process() + ": " + edge.from() + " -> " + edge.to()
                + Stream.of(edge.sync(), edge.select(), "line " + edge.line())
                        .filter(note -> !note.isEmpty())
                        .collect(Collectors.joining(", ", "  (", ")"));
    }

    /** Describes what follows the last step, unless the trace simply reaches its target. */
    Optional<String> ending() {
        return switch (trace.ending()) {
            case REACHED -> Optional.empty();
            case FAULT -> Optional.of("the fault happens here");
            case CYCLE ->
                Optional.of("this state is like the one before step " + (trace.loopStart() + 1)
                        + ", so the steps from there can repeat for ever");
            case WAITS_FOR_EVER -> Optional.of("from here the system can wait for ever");
            case TIME_LOCK -> Optional.of("a time-lock: no action is possible any more, and time cannot pass for ever");
        };
    }

    private static void wrap(String lead, List<String> items, Consumer<String> lines) {
        StringBuilder line = new StringBuilder(lead);
        for (int at = 0; at < items.size(); at++) {
            if (at > 0 && line.length() + items.get(at).length() > WIDTH) {
                lines.accept(line.toString().stripTrailing());
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(items.get(at)).append(at + 1 < items.size() ? ", " : "");
        }
        if (!items.isEmpty()) {
            lines.accept(line.toString());
        }
    }
}
