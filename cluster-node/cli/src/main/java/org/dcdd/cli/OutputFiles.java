package org.dcdd.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.cli.report.DotReport;
import org.dcdd.cli.report.HtmlReport;
import org.dcdd.cli.report.JUnitReport;
import org.dcdd.cli.report.ProgressHistory;
import org.dcdd.cli.report.ZoneGraphDump;
import org.dcdd.config.StartFailure;
import org.dcdd.job.LoadedJob;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags {@code --report}, {@code --junit} and {@code --dot}, and the writing of their files. */
final class OutputFiles {
    private static final int MAX_DOT_STATES = 2000;
    private static final int SNIFFED_BYTES = 1024;

    /** The values of {@code --dot-of}. */
    enum Picture {
        ZONES,
        CDD
    }

    @CommandLine.Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page with the verdicts, the traces and charts.")
    private @Nullable Path report;

    @CommandLine.Option(
            names = "--junit",
            paramLabel = "FILE.xml",
            description = "Write the results as JUnit XML, for a CI server.")
    private @Nullable Path junit;

    @CommandLine.Option(
            names = "--dot",
            paramLabel = "FILE",
            description = "Draw a small model's state space for Graphviz.")
    private @Nullable Path dot;

    @CommandLine.Option(
            names = "--dot-of",
            paramLabel = "zones|cdd",
            description = "Draw the zone graph, or the diagram that holds its zones. Default: zones.")
    private @Nullable Picture picture;

    /**
     * Checks the files before the run, so that a long run does not end with nowhere to put its results.
     *
     * @throws InvalidRequestException if a file cannot be written, is named twice, or holds a model or queries
     */
    void check(Job job) {
        if (picture != null && dot == null) {
            throw new InvalidRequestException("--dot-of needs --dot");
        }
        List<Path> files =
                Stream.of(report, junit, dot).flatMap(Stream::ofNullable).toList();
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            Path folder = file.toAbsolutePath().getParent();
            if (folder == null || Files.isDirectory(file)) {
                throw new InvalidRequestException(file + ": this is a directory, not a file");
            }
            if (!Files.isDirectory(folder)) {
                throw new InvalidRequestException(file + ": there is no folder " + folder);
            }
            if (!Files.isWritable(Files.exists(file) ? file : folder)) {
                throw new InvalidRequestException(file + ": no permission to write this file");
            }
            if (!seen.add(file.toAbsolutePath().normalize())) {
                throw new InvalidRequestException(file + ": two flags name this file");
            }
            if (holdsInput(file, job)) {
                throw new InvalidRequestException(
                        file + ": this file holds a model or queries, and is not overwritten");
            }
        }
    }

    /** Detects a model or query file, which a flag takes as its value if the user forgot the real value. */
    private static boolean holdsInput(Path file, Job job) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] start = stream.readNBytes(SNIFFED_BYTES);
            return file.toString().matches("(?is).*\\.(xta|ta|tck|q)")
                    || new String(start, StandardCharsets.ISO_8859_1).contains("<nta")
                    || Stream.concat(Stream.of(job.model()), Stream.ofNullable(job.queryFile()))
                            .map(Source::bytes)
                            .map(bytes -> Arrays.copyOf(bytes, Math.min(SNIFFED_BYTES, bytes.length)))
                            .anyMatch(prefix -> start.length > 0 && Arrays.equals(start, prefix));
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Writes the files, and tells whether all succeeded. A file that fails is reported and left as it was. */
    boolean write(
            LoadedJob job,
            List<QueryResult> results,
            List<String> warnings,
            ProgressHistory history,
            RunSupervisor supervisor) {
        Console console = supervisor.console();
        boolean written = write(
                report,
                console,
                out -> HtmlReport.write(job, Main.Version.text(), warnings, results, history, out, supervisor));
        written &=
                write(junit, console, out -> JUnitReport.write(job.job().model().name(), results, out, supervisor));
        written &= write(dot, console, out -> draw(job, out, supervisor));
        return written;
    }

    private static boolean write(@Nullable Path file, Console console, AtomicFile.Contents contents) {
        try {
            if (file != null) {
                AtomicFile.write(file, contents);
            }
            return true;
        } catch (IOException failure) {
            console.error("cannot write " + file + ": " + StartFailure.describe(failure));
        } catch (RunSupervisor.AbandonedException stop) {
            console.error("cannot write " + file + ": " + stop.getMessage());
        }
        return false;
    }

    private void draw(LoadedJob job, PrintWriter out, RunSupervisor supervisor) {
        supervisor.runWithinLimits(() -> {
            draw(ZoneGraphDump.of(job.model().network(), MAX_DOT_STATES), job, out, supervisor.console());
            return out;
        });
    }

    private void draw(ZoneGraphDump dump, LoadedJob job, PrintWriter out, Console console) {
        if (!dump.whyPartial().isEmpty()) {
            console.warn(dot + " shows only a part of the state space: " + dump.whyPartial());
        }
        DotReport drawing = new DotReport(dump, out);
        if (picture == Picture.CDD) {
            drawing.diagram(job.options().get(DiagramOptions.OVERLAP));
        } else {
            drawing.zoneGraph();
        }
    }
}
