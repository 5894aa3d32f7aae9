package org.dcdd.cli.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.dcdd.runtime.option.ValueSyntax;

/** Writes results as plain or coloured text, which is the default output. */
public record TextReport(PrintWriter out, boolean coloured, TraceCutoff cutoff) {
    private static final String GREEN = "\033[1;32m";
    private static final String RED = "\033[1;31m";
    private static final String YELLOW = "\033[1;33m";
    private static final String PLAIN = "\033[0m";

    public void write(Job job, List<QueryResult> results) {
        if (job.explores()) {
            exploration(results.get(0));
        } else {
            verification(results);
        }
    }

    private String verdict(QueryResult result) {
        String colour = switch (result.verdict()) {
            case SATISFIED -> GREEN;
            case VIOLATED -> RED;
            case ERROR, UNKNOWN, UNSUPPORTED -> YELLOW;
        };
        return coloured
                ? colour + ValueSyntax.spelling(result.verdict()) + PLAIN
                : ValueSyntax.spelling(result.verdict());
    }

    private void verification(List<QueryResult> results) {
        for (int index = 0; index < results.size(); index++) {
            QueryResult result = results.get(index);
            out.println(verdict(result) + ": " + CharacterNames.printable(result.query()));
            result.comment().lines().filter(line -> !line.isBlank()).forEach(line -> detail("// " + line.strip()));
            details(result);
            boolean sameAsNext =
                    index + 1 < results.size() && results.get(index + 1).stats().equals(result.stats());
            if (!sameAsNext
                    && (result.stats().discreteStates().signum() > 0
                            || result.stats().exploredStates() > 0)) {
                detail("(" + summary(result.stats()) + ")");
                if (Formats.unitsOf(result.stats()) == StatisticsUnits.CONTROL_STATES) {
                    result.stats().members().forEach(this::describeWork);
                }
            }
        }
    }

    private void describeWork(Statistics.Share share) {
        detail("(member " + share.address() + ": " + Formats.count(share.operations(), "operation", "operations")
                + String.format(Locale.ROOT, ", busy for %.2f s)", share.busySeconds()));
    }

    private void exploration(QueryResult result) {
        Statistics stats = result.stats();
        if (!result.verdict().isExact()) {
            out.println(verdict(result) + ": there is no exact count");
            details(result);
            detail("(" + summary(stats) + ")");
            return;
        }
        out.println(summary(stats));
        if (Formats.unitsOf(stats).countsOperations()) {
            describeSets(stats);
        } else {
            describeZones(stats);
        }
        details(result);
    }

    private void describeSets(Statistics stats) {
        if (stats.discreteStates().bitLength() >= Long.SIZE) {
            detail("exactly " + stats.discreteStates());
        }
        detail("they take " + Formats.size(stats.zoneBytes()) + " in "
                + Formats.count(stats.nodes(), "diagram node", "diagram nodes") + " on "
                + Formats.count(stats.types().size(), "level", "levels"));
        detail("nodes and caches took at most " + Formats.size(stats.workingBytes()));
        for (Statistics.Share share : stats.members()) {
            detail("member " + share.address() + ": "
                    + Formats.count(share.lastType() + 1L - share.firstType(), "level", "levels") + ", "
                    + Formats.count(share.nodes(), "node", "nodes") + ", at most " + Formats.size(share.peakBytes()));
        }
    }

    private void describeZones(Statistics stats) {
        detail("discrete states take " + Formats.size(stats.discreteBytes()) + ", and zones "
                + Formats.size(stats.zoneBytes())
                + (stats.nodes() == 0 ? "" : " in " + Formats.count(stats.nodes(), "diagram node", "diagram nodes")));
        detail("waiting lists and caches took " + Formats.size(stats.workingBytes()));
        for (Statistics.Share share : stats.members()) {
            detail("member " + share.address() + ", group " + share.group() + ": discrete states "
                    + Formats.size(share.discreteBytes()) + ", zones " + Formats.size(share.zoneBytes()) + ", "
                    + Formats.count(share.lastType() + 1L - share.firstType(), "type", "types") + ", "
                    + Formats.count(share.nodes(), "node", "nodes"));
        }
    }

    private void details(QueryResult result) {
        explain(result, this::detail, cutoff);
    }

    static void explain(QueryResult result, Consumer<String> lines, TraceCutoff cutoff) {
        ResultDetails.of(result).forEach(lines);
        if (result.trace() != null) {
            new TraceText(result.trace()).write(lines, cutoff);
        }
    }

    private static String summary(Statistics stats) {
        String messages =
                stats.members().isEmpty() ? "" : Formats.count(stats.messages(), "message", "messages") + ", ";
        String resumed = stats.resumedStates() == 0
                ? ""
                : String.format(Locale.ROOT, " (%,d before the checkpoint)", stats.resumedStates());
        String states = Formats.unitsOf(stats) == StatisticsUnits.STEPS ? "" : Formats.states(stats) + ", ";
        return states + Formats.work(stats) + resumed + ", " + messages
                + String.format(Locale.ROOT, "%.2f s", stats.seconds());
    }

    private void detail(String line) {
        out.println("  " + CharacterNames.printable(line));
    }
}
