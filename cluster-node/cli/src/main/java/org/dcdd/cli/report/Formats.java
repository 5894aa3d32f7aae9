package org.dcdd.cli.report;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.job.Engines;
import org.dcdd.runtime.engine.StatisticsUnits;

/** Formats numbers, sizes and bounds for people. */
public final class Formats {

    private Formats() {}

    public static String count(long number, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
    }

    /** Formats a number with commas or, if it does not fit a long, rounded as in {@code 8.38e211}. */
    public static String number(BigInteger number) {
        if (number.bitLength() < Long.SIZE) {
            return String.format(Locale.ROOT, "%,d", number);
        }
        return String.format(Locale.ROOT, "%.2e", new BigDecimal(number)).replace("+", "");
    }

    public static String states(BigInteger count) {
        return number(count) + (count.equals(BigInteger.ONE) ? " discrete state" : " discrete states");
    }

    /** Formats a search's state count. A backward search counts control states, which need not be reachable. */
    public static String states(Statistics stats) {
        if (unitsOf(stats) == StatisticsUnits.CONTROL_STATES) {
            return count(stats.discreteStates().longValue(), "control state", "control states");
        }
        return states(stats.discreteStates()) + reductionSuffix(stats);
    }

    /** Returns the words that follow a state count if each counted state represents several. */
    static String reductionSuffix(Statistics stats) {
        if (unitsOf(stats) == StatisticsUnits.OPERATIONS_ON_SORTED_STATES) {
            return " in the order of their clocks";
        }
        Statistics.Symmetry symmetry = stats.symmetry();
        String permuted = symmetry == null || symmetry.sets().isEmpty()
                ? ""
                : symmetry.sets().stream()
                        .map(set -> set.size() + " " + set.name())
                        .collect(Collectors.joining(" and ", " up to the symmetry of ", ""));
        return stats.reductions().isEmpty()
                ? permuted
                : permuted + " after " + String.join(" and ", stats.reductions()) + " reduction";
    }

    /** Formats the work done: zones explored or, for saturation, operations on nodes. */
    static String work(Statistics stats) {
        if (unitsOf(stats) == StatisticsUnits.STEPS) {
            return count(stats.exploredStates(), "step", "steps") + " of random walks";
        }
        return unitsOf(stats).countsOperations()
                ? count(stats.exploredStates(), "operation", "operations")
                : count(stats.exploredStates(), "zone", "zones") + " explored"
                        + (unitsOf(stats) == StatisticsUnits.LOCAL_ZONES ? " in local time" : "");
    }

    /** A cluster of a later release may name an engine that this one lacks. */
    static StatisticsUnits unitsOf(Statistics stats) {
        return Engines.REGISTRY
                .named(stats.engine())
                .map(engine -> engine.units)
                .orElse(StatisticsUnits.ZONES);
    }

    public static String size(long bytes) {
        return bytes < 1_000_000
                ? String.format(Locale.ROOT, "%.1f kB", bytes / 1e3)
                : String.format(Locale.ROOT, "%,.1f MB", bytes / 1e6);
    }

    /** Formats the result of a sup, inf or bounds query, such as {@code x <= 3}. */
    public static String values(QueryResult.Values values) {
        QueryResult.Limit most = values.supremum();
        QueryResult.Limit least = values.infimum();
        if (most != null) {
            return values.expression()
                    + (most.value() == null ? " is unbounded" : (most.attained() ? " <= " : " < ") + most.value());
        }
        if (least != null) {
            return values.expression() + (least.attained() ? " >= " : " > ") + least.value();
        }
        return values.expression() + " in " + intervals(values);
    }

    public static String intervals(QueryResult.Values values) {
        return values.intervals().stream().map(Formats::span).collect(Collectors.joining(", "));
    }

    private static String span(QueryResult.Span span) {
        return (span.from().attained() ? "[" : "(") + span.from().value() + ", "
                + Objects.toString(span.to().value(), "infinity") + (span.to().attained() ? "]" : ")");
    }
}
