package org.dcdd.cli.verifyta;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.api.TimedTrace;
import org.dcdd.cli.report.Formats;
import org.dcdd.cli.report.TraceCutoff;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.Query;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.model.source.Position;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.option.ValueSyntax;

/** Prints results in verifyta's format. Standard error gets only traces and errors. */
public record VerifytaOutput(
        VerifytaFlags flags, VerifytaRelease release, PrintWriter out, PrintWriter err, TraceCutoff cutoff) {
    private static final int KIB = 1024;

    /** Formats an error. Scripts look for the word in brackets, and some for the colon before it. */
    public static String error(String place, String cause) {
        return CharacterNames.printable(place + ": [error] " + cause);
    }

    public static String place(Position position) {
        return position.source().name() + "::" + position.line();
    }

    public void banner() {
        if (flags.withoutBanner) {
            return;
        }
        String trace = flags.options().getOrDefault("trace", "no");
        out.println("Options for the verification:");
        out.println("  Generating " + trace + " trace");
        out.println("  Search order is "
                + switch (trace.equals("shortest") ? "bfs" : flags.options().getOrDefault("search", "auto")) {
                    case "bfs" -> "breadth first";
                    case "dfs" -> "depth first";
                    default -> "automatic";
                });
        out.println("  State space representation uses clock difference diagrams");
        out.flush();
    }

    /** @param first the index of the first result's query in the job */
    public void results(LoadedJob job, int first, List<QueryResult> results) {
        int number = first + 1 + Objects.requireNonNullElse(flags.queryIndex, 0);
        for (int index = 0; index < results.size(); index++) {
            Query query = job.queries().get(first + index);
            QueryResult result = results.get(index);
            out.println();
            out.println("Verifying formula " + (number + index) + " at " + CharacterNames.printable(query.place()));
            verdict(query, result);
            if (flags.statistics) {
                statistics(result.stats());
            }
            values(query, result);
            TimedTrace trace = result.trace();
            if (trace != null && flags.options().containsKey("trace")) {
                if (result.verdict().isExact()) {
                    out.println(
                            result.verdict() == QueryResult.Verdict.SATISFIED
                                    ? release.witness
                                    : release.counterexample);
                }
                out.flush();
                new VerifytaTrace(job.model().network(), release, flags.symbolic, err, cutoff).write(trace);
            }
            out.flush();
            err.flush();
        }
    }

    /** A missing verdict also prints an error, since scripts take an empty standard error for "no counterexample". */
    private void verdict(Query query, QueryResult result) {
        if (result.verdict().isExact()) {
            out.println(
                    result.verdict() == QueryResult.Verdict.SATISFIED
                            ? " -- Formula is satisfied."
                            : " -- Formula is NOT satisfied.");
            return;
        }
        out.println(
                result.verdict() == QueryResult.Verdict.UNKNOWN && StopException.isForMemory(result.reason())
                        ? " -- Out of memory."
                        : " -- No verdict: " + ValueSyntax.spelling(result.verdict()) + ".");
        out.flush();
        err.println(error(query.place(), result.reason()));
    }

    private void statistics(Statistics stats) {
        long millis = ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toMillis();
        long held = (stats.discreteBytes() + stats.zoneBytes() + stats.workingBytes()) / KIB;
        out.println(" -- States stored : " + stats.discreteStates() + " states");
        out.println(" -- States explored : " + stats.exploredStates() + " states");
        out.println(" -- CPU user time used : " + millis + " ms");
        out.println(" -- Virtual memory used : "
                + processKib("VmSize").orElse(Runtime.getRuntime().totalMemory() / KIB) + " KiB");
        out.println(" -- Resident memory used : " + processKib("VmHWM").orElse(held) + " KiB");
    }

    /** Reads a memory figure of this process, which is available only on Linux. */
    private static Optional<Long> processKib(String field) {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith(field + ":"))
                    .map(line -> Long.valueOf(line.replaceAll("\\D", "")))
                    .findFirst();
        } catch (IOException elsewhere) {
            return Optional.empty();
        }
    }

    private void values(Query query, QueryResult result) {
        if (query.property() instanceof Query.Measure measure
                && !result.bounds().isEmpty()) {
            out.println(ValueSyntax.spelling(measure.extent()) + ": "
                    + result.bounds().stream().map(VerifytaOutput::extremes).collect(Collectors.joining(", "))
                    + ":");
            for (QueryResult.Values values : result.bounds()) {
                boolean unbounded =
                        values.supremum() != null && values.supremum().value() == null;
                out.println(
                        CharacterNames.printable(unbounded ? values.expression() + " < ∞" : Formats.values(values)));
            }
        }
    }

    /** Formats only the values, for the heading. The lines below the heading name the expressions. */
    private static String extremes(QueryResult.Values values) {
        QueryResult.Limit end = values.supremum() != null ? values.supremum() : values.infimum();
        return end == null ? Formats.intervals(values) : Objects.toString(end.value(), "∞");
    }

    /** Prints the warnings. They come last, so that they shift no verdict to another line. */
    public void warnings(Collection<String> warnings) {
        if (!flags.withoutWarnings) {
            warnings.forEach(warning -> out.println(CharacterNames.printable("[warning] " + warning)));
        }
    }
}
