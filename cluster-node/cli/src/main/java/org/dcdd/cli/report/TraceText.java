package org.dcdd.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.api.TimedTrace;
import org.dcdd.checker.concrete.Fraction;

/** A trace as lines of text: the whole first state, and after that only what changes. */
record TraceText(TimedTrace trace) {
    private static final int WIDTH = 100;
    private static final String INDENT = "      ";

    /** For each step, the time at which its delay ends. */
    List<String> times() {
        List<String> times = new ArrayList<>();
        Fraction now = Fraction.ZERO;
        for (TimedTrace.Action step : trace.steps()) {
            now = now.plus(Fraction.parse(step.delay()));
            times.add(now.toString());
        }
        return times;
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        TimedTrace.Snapshot before = trace.start();
        List<String> start = new ArrayList<>();
        before.locations().forEach((process, location) -> start.add(process + "." + location));
        before.variables().forEach((name, value) -> start.add(name + " = " + value));
        wrap("start ", start, lines);
        List<String> times = times();
        for (int index = 0; index < trace.steps().size(); index++) {
            TimedTrace.Action step = trace.steps().get(index);
            Fraction delay = Fraction.parse(step.delay());

            if (delay.signum() > 0) {
                lines.add(INDENT + "wait " + delay + ", until time " + times.get(index));
            }
            for (int at = 0; at < step.edges().size(); at++) {
                lines.add((at == 0 ? String.format(Locale.ROOT, "%4d. ", index + 1) : INDENT)
                        + describe(step.edges().get(at)));
            }
            TimedTrace.Snapshot after = step.state();
            wrap(INDENT + "  ", changes(before, delay, after), lines);
            before = after;
        }
        wrap(
                "end   ",
                before.clocks().entrySet().stream()
                        .map(clock -> clock.getKey() + " = " + clock.getValue())
                        .toList(),
                lines);
        ending().ifPresent(lines::add);
        return lines;
    }

    private static String describe(TimedTrace.Edge edge) {
        return edge.process() + ": " + edge.from() + " -> " + edge.to()
                + Stream.of(edge.sync(), edge.select(), "line " + edge.line())
                        .filter(note -> !note.isEmpty())
                        .collect(Collectors.joining(", ", "  (", ")"));
    }

    /** A clock is shown only if it did not simply advance with the delay. */
    private static List<String> changes(TimedTrace.Snapshot before, Fraction delay, TimedTrace.Snapshot after) {
        List<String> changes = new ArrayList<>();
        after.variables().forEach((name, value) -> {
            if (!value.equals(before.variables().get(name))) {
                changes.add(name + " = " + value);
            }
        });
        after.clocks().forEach((name, value) -> {
            if (!Fraction.parse(value)
                    .minus(delay)
                    .toString()
                    .equals(before.clocks().get(name))) {
                changes.add(name + " = " + value);
            }
        });
        return changes;
    }

    /** What follows the last step, if anything. */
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

    private static void wrap(String lead, List<String> items, List<String> lines) {
        StringBuilder line = new StringBuilder(lead);
        for (int at = 0; at < items.size(); at++) {
            if (at > 0 && line.length() + items.get(at).length() > WIDTH) {
                lines.add(line.toString().stripTrailing());
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(items.get(at)).append(at + 1 < items.size() ? ", " : "");
        }
        if (!items.isEmpty()) {
            lines.add(line.toString());
        }
    }
}
