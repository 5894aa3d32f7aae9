package org.dcdd.cli.verifyta;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.cli.report.StepCursor;
import org.dcdd.cli.report.TraceCutoff;
import org.dcdd.model.Automaton;
import org.dcdd.model.Drawing;
import org.dcdd.model.Network;
import org.dcdd.model.source.CharacterNames;

/** Writes a trace in verifyta's text format. */
record VerifytaTrace(Network network, VerifytaRelease release, boolean symbolic, PrintWriter out, TraceCutoff cutoff) {
    void write(TimedTrace trace) {
        Map<String, Drawing> drawings =
                network.processes().stream().collect(Collectors.toMap(Automaton::name, Automaton::drawing));
        TimedTrace.Snapshot before = trace.start();
        state(before, Fraction.ZERO);
        StepCursor cursor = new StepCursor(trace.steps(), cutoff);
        while (cursor.advance()) {
            TimedTrace.Action step = cursor.step();
            Fraction delay = cursor.delay();
            if (delay.signum() > 0 && !symbolic) {
                out.println();
                out.println("Delay: " + decimal(delay));
            }
            if (step.edges().isEmpty()) {
                state(step.state(), Fraction.ZERO);
            } else if (delay.signum() > 0 && !symbolic) {
                state(before, delay);
            }
            if (!step.edges().isEmpty()) {
                out.println();
                out.println(symbolic ? VerifytaRelease.FOUR.concreteTransition : release.concreteTransition);
                for (TimedTrace.Edge edge : step.edges()) {
                    Drawing drawing = requireNonNull(drawings.get(edge.process()));
                    out.println("  " + CharacterNames.printable(describe(edge, drawing)));
                }
                state(step.state(), Fraction.ZERO);
            }
            before = step.state();
        }
        cursor.omission().ifPresent(omission -> out.println(VerifytaOutput.error("dcdd", omission)));
    }

    private void state(TimedTrace.Snapshot state, Fraction later) {
        Map<String, Fraction> clocks = new LinkedHashMap<>();
        state.clocks()
                .forEach((name, value) -> clocks.put(name, Fraction.parse(value).plus(later)));
        Stream<String> times = symbolic
                ? Stream.of(String.join(", ", region(clocks))).filter(text -> !text.isEmpty())
                : clocks.entrySet().stream().map(clock -> clock.getKey() + "=" + decimal(clock.getValue()));
        out.println();
        out.println("State:");
        out.println(CharacterNames.printable(state.locations().entrySet().stream()
                .map(at -> at.getKey() + "." + at.getValue())
                .collect(Collectors.joining(" ", "( ", " )"))));
        out.println(CharacterNames.printable(Stream.concat(
                        times, state.variables().entrySet().stream().map(cell -> cell.getKey() + "=" + cell.getValue()))
                .collect(Collectors.joining(" "))));
    }

    /**
     * Returns the constraints of a valuation's region: the same integer parts and the same order of fractional parts.
     * Every valuation in it can take the next step and can come from the previous one, so a trace of regions is both
     * pre-stable and post-stable.
     */
    private static List<String> region(Map<String, Fraction> clocks) {
        List<String> constraints = new ArrayList<>();
        clocks.forEach((name, value) -> constraints.addAll(around(name, value)));
        List<Map.Entry<String, Fraction>> between = clocks.entrySet().stream()
                .filter(clock -> clock.getValue().fractionalPart().signum() > 0)
                .sorted(Comparator.comparing(clock -> clock.getValue().fractionalPart()))
                .toList();
        for (int at = 1; at < between.size(); at++) {
            constraints.addAll(around(
                    between.get(at).getKey() + "-" + between.get(at - 1).getKey(),
                    between.get(at).getValue().minus(between.get(at - 1).getValue())));
        }
        return constraints;
    }

    private static List<String> around(String term, Fraction value) {
        return value.fractionalPart().signum() == 0
                ? List.of(term + "==" + value)
                : List.of(term + ">" + value.floor(), term + "<" + (value.floor() + 1));
    }

    private static String decimal(Fraction value) {
        return new BigDecimal(value.numerator())
                .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL64)
                .toPlainString();
    }

    private static String describe(TimedTrace.Edge edge, Drawing drawing) {
        String update = label(edge, drawing, Drawing.Kind.UPDATE, ", ");
        return edge.process() + "." + edge.from() + "->" + edge.process() + "." + edge.to() + " { "
                + label(edge, drawing, Drawing.Kind.GUARD, " && ") + ", "
                + (edge.sync().isEmpty() ? "tau" : edge.sync()) + ", "
                + update.replaceAll(" ?(?<![-+*/%&|^<>=!:]):?=(?!=) ?", " := ") + " }";
    }

    private static String label(TimedTrace.Edge edge, Drawing drawing, Drawing.Kind kind, String separator) {
        String text = edge.indices().stream()
                .map(arc -> drawing.arcs().get(arc).text(kind))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(separator));
        return text.isEmpty() ? "1" : text.replaceAll("\\s+", " ");
    }
}
