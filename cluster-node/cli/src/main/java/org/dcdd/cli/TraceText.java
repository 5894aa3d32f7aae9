package org.dcdd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dcdd.checker.concrete.Fraction;
import org.dcdd.checker.concrete.State;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.model.Automaton;
import org.dcdd.model.code.Machine;
import org.dcdd.model.code.Move;

/** A trace as lines of text: the whole first state, and after that only what changes. */
record TraceText(Trace trace) {
    private static final int WIDTH = 100;
    private static final String INDENT = "      ";

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        NamedState before = NamedState.of(trace.network(), trace.initial());
        List<String> start = new ArrayList<>();
        before.locations().forEach((process, location) -> start.add(process + "." + location));
        before.variables().forEach((name, value) -> start.add(name + " = " + value));
        wrap("start ", start, lines);
        Fraction now = Fraction.ZERO;
        for (int index = 0; index < trace.legs().size(); index++) {
            Trace.Leg leg = trace.legs().get(index);
            now = now.plus(leg.delay());
            if (leg.delay().signum() > 0) {
                lines.add(INDENT + "wait " + leg.delay() + ", until time " + now);
            }
            for (int at = 0; at < leg.moves().size(); at++) {
                lines.add((at == 0 ? String.format(Locale.ROOT, "%4d. ", index + 1) : INDENT)
                        + describe(leg.moves().get(at), trace.stateBefore(index)));
            }
            NamedState after = NamedState.of(trace.network(), leg.state());
            wrap(INDENT + "  ", changes(before, leg.delay(), after), lines);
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

    private String describe(Move move, State source) {
        List<String> notes = new ArrayList<>();
        if (move.edge().sync() instanceof Automaton.Sync.Event event) {
            notes.add(event.name());
        } else if (move.edge().sync() instanceof Automaton.Sync.OnChannel sync) {
            Machine machine = new Machine(trace.network());
            machine.load(source.discreteArray());
            notes.add(trace.network().channels().get(move.channel(machine)).name() + (sync.sends() ? "!" : "?"));
        }
        if (!move.edge().selection().isEmpty()) {
            notes.add(move.edge().selection());
        }
        notes.add("line " + move.edge().position().line());
        return move.automaton().name() + ": " + move.source().name() + " -> "
                + move.target().name() + "  (" + String.join(", ", notes) + ")";
    }

    /** A clock is shown only if it did not simply advance with the delay. */
    private static List<String> changes(NamedState before, Fraction delay, NamedState after) {
        List<String> changes = new ArrayList<>();
        after.variables().forEach((name, value) -> {
            if (!value.equals(before.variables().get(name))) {
                changes.add(name + " = " + value);
            }
        });
        after.clocks().forEach((name, value) -> {
            if (!value.minus(delay).equals(before.clocks().get(name))) {
                changes.add(name + " = " + value);
            }
        });
        return changes;
    }

    private Optional<String> ending() {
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
