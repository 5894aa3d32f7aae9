package org.dcdd.harness.cluster;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.api.Statistics;
import org.dcdd.protocol.client.DcddClient;

/**
 * Repeats the experiments of Thomsen and Kristensen on real member processes, and prints a table for each model: the
 * three node formats, one to four members, and groups of one, two and four.
 */
public final class Experiments {
    private static final int MEMBERS = 4;

    private final PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    private final Job job;

    private Experiments(Source model) {
        job = Job.explore(model).with("threads", "1");
    }

    /** The arguments are model files. */
    public static void main(String[] models) throws IOException {
        for (String model : models) {
            Path logs = Files.createTempDirectory("dcdd-experiments");
            System.err.println("the members' logs are in " + logs);
            new Experiments(Source.read(Path.of(model))).run(logs);
        }
    }

    private void run(Path logs) {
        out.println("\n" + job.model().name() + "\n");
        out.println("| members | group size | nodes | overlap | zone kB | fullest | messages per state | seconds |");
        out.println("|---|---|---|---|---|---|---|---|");
        try (ProcessCluster cluster = new ProcessCluster(logs)) {
            for (int members = 1; members <= MEMBERS; members++) {
                cluster.addMember();
                try (DcddClient client = cluster.connect(members)) {
                    // The first run on a new member pays for compiling its code, and is not shown.
                    measure(client, job);
                    for (String format : members == 1 ? List.of("plain", "sparse", "packed") : List.of("packed")) {
                        row(client, members, format, "guarded");
                    }
                    for (int groupSize = 1; members == MEMBERS && groupSize <= MEMBERS; groupSize *= 2) {
                        row(client, groupSize, "packed", "never");
                    }
                }
            }
        }
    }

    private void row(DcddClient client, int groupSize, String format, String overlap) {
        Statistics stats = measure(
                client,
                job.with("group-size", String.valueOf(groupSize))
                        .with("node-format", format)
                        .with("overlap", overlap));
        long fullest = stats.members().stream()
                .mapToLong(Statistics.Share::zoneBytes)
                .max()
                .orElseThrow();
        out.println(String.format(
                Locale.ROOT,
                "| %d | %d | %s | %s | %,.0f | %.0f%% | %.3f | %.1f |",
                stats.members().size(),
                groupSize,
                format,
                overlap,
                stats.zoneBytes() / 1e3,
                100.0 * fullest / Math.max(1, stats.zoneBytes()),
                (double) stats.messages() / Math.max(1, stats.exploredStates()),
                stats.seconds()));
    }

    static Statistics measure(DcddClient client, Job job) {
        QueryResult result = client.submit(job)
                .result()
                .toCompletableFuture()
                .join()
                .results()
                .get(0);
        if (!result.verdict().isExact()) {
            throw new IllegalStateException("the exploration did not finish: " + result.reason());
        }
        return result.stats();
    }
}
