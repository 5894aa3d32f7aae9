package org.dcdd.harness.cluster;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.dcdd.api.Job;
import org.dcdd.api.Source;
import org.dcdd.api.Statistics;
import org.dcdd.protocol.client.DcddClient;

/** Times the exploration of a model on one member for each core. Each has one thread, and is pinned to its core. */
public final class MemberScaling {
    private MemberScaling() {}

    /** The arguments are the model, the number of runs, and the group sizes, which take turns. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 3 || !arguments[1].matches("\\d{1,4}")) {
            System.err.println("usage: scaling MODEL RUNS GROUP_SIZE|default...");
            System.exit(2);
        }
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        Job job = Job.explore(Source.read(Path.of(arguments[0]))).with("engine", "zones");
        int cores = Runtime.getRuntime().availableProcessors();
        Path logs = Files.createTempDirectory("dcdd-scaling");
        System.err.println("the members' logs are in " + logs);
        String options = "@" + Path.of(System.getProperty("dcdd.root"), "deploy", "jvm.options");
        try (ProcessCluster cluster = new ProcessCluster(logs, options, "-XX:+UseTransparentHugePages")) {
            for (int core = 0; core < cores; core++) {
                cluster.addPinnedMember(core, "--threads", "1");
            }
            try (DcddClient client = cluster.connect(cores)) {
                out.println("| group size | seconds | work | span | zone kB | messages |");
                out.println("|---|---|---|---|---|---|");
                for (int run = 0; run < Integer.parseInt(arguments[1]); run++) {
                    for (String size : Arrays.asList(arguments).subList(2, arguments.length)) {
                        Job sized = size.equals("default") ? job : job.with("group-size", size);
                        out.println(row(size, Experiments.measure(client, sized)));
                    }
                }
            }
        }
    }

    private static String row(String groupSize, Statistics stats) {
        return String.format(
                Locale.ROOT,
                "| %s | %.1f | %.1f | %.1f | %,.0f | %,d |",
                groupSize,
                stats.seconds(),
                stats.workSeconds(),
                stats.spanSeconds(),
                stats.zoneBytes() / 1e3,
                stats.messages());
    }
}
