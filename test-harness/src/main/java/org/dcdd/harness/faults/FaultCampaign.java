package org.dcdd.harness.faults;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.dcdd.harness.cluster.JavaProcess;
import org.dcdd.harness.cluster.ProcessCluster;

/** Injects faults for many seeds, simulated or in real processes. It exits with 1 after a wrong answer or a hang. */
public final class FaultCampaign {
    private static final int MEMBERS = 3;

    private final PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    private final Workloads workloads;

    private FaultCampaign(Workloads workloads) {
        this.workloads = workloads;
        for (Outcome outcome : Outcome.values()) {
            counts.put(outcome, 0);
        }
    }

    /** The arguments are the folder of the examples, the kind, the count, and optionally the first seed. */
    public static void main(String[] arguments) throws IOException {
        String request = String.join(" ", Arrays.asList(arguments).subList(1, arguments.length));
        if (!request.matches("(schedules|processes)( \\d{1,9}){1,2}")) {
            System.err.println("usage: faults schedules|processes COUNT [FIRST_SEED]");
            System.exit(2);
        }
        FaultCampaign campaign = new FaultCampaign(new Workloads(Path.of(arguments[0])));
        int first = arguments.length > 3 ? Integer.parseInt(arguments[3]) : 0;
        int end = first + Integer.parseInt(arguments[2]);
        if (arguments[1].equals("schedules")) {
            campaign.runSimulations(first, end);
        } else {
            campaign.runProcessFaults(first, end);
        }
        campaign.out.println(campaign.counts);
        boolean passed = campaign.counts.entrySet().stream()
                .allMatch(count -> count.getKey().isAllowed() || count.getValue() == 0);
        System.exit(passed ? 0 : 1);
    }

    private void runSimulations(int first, int end) {
        long restored = 0;
        long collections = 0;
        long moves = 0;
        for (int seed = first; seed < end; seed++) {
            SimulatedRun.Summary summary = SimulatedRun.run(seed, workloads);
            counts.merge(summary.outcome(), 1, Integer::sum);
            restored += summary.restoredSearches();
            collections += summary.collections();
            moves += summary.levelMoves();
            if (!summary.outcome().isAllowed()
                    || (summary.outcome() == Outcome.UNKNOWN && summary.restoredSearches() > 0)) {
                out.println("seed " + seed + ": " + summary);
            }
        }
        out.println(restored + " searches restored, " + collections + " collections, " + moves + " trips with levels");
    }

    /** Injects each fault in turn, first with checkpoints and then, where that makes sense, without. */
    private void runProcessFaults(int first, int end) throws IOException {
        Path folder = Files.createTempDirectory("dcdd-faults");
        System.err.println("the logs are in " + folder);
        try (ProcessCluster cluster = new ProcessCluster(folder, "-Xmx512m", "-XX:TieredStopAtLevel=1")) {
            List<ProcessFault> faults = Stream.of(ProcessFault.values())
                    .filter(fault -> cluster.canBePartitioned() || !fault.isPartition())
                    .toList();
            List<ProcessFault> withoutSaving =
                    faults.stream().filter(fault -> !fault.comesWhileSaving()).toList();
            ProcessFaultRun run = new ProcessFaultRun(cluster, folder, workloads);
            for (int seed = first; seed < end; seed++) {
                while (cluster.members().size() < MEMBERS) {
                    cluster.addMember("--threads", "1");
                }
                cluster.connect(MEMBERS).close();
                int turn = seed % (faults.size() + withoutSaving.size());
                boolean keeps = turn < faults.size();
                ProcessFault fault = keeps ? faults.get(turn) : withoutSaving.get(turn - faults.size());
                ProcessFaultRun.Summary summary = run.run(fault, keeps, new Random(seed));
                counts.merge(summary.outcome(), 1, Integer::sum);
                out.println(seed + " " + fault + (keeps ? " with" : " without") + " checkpoints: " + summary.outcome()
                        + " after " + summary.time().toSeconds() + " s, " + summary.resumedStates()
                        + " states resumed");
                if (!summary.outcome().isAllowed()) {
                    out.println(summary.output());
                    cluster.members().forEach(JavaProcess::close);
                }
            }
        }
    }
}
