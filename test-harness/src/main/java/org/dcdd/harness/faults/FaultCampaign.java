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
import org.dcdd.harness.cluster.JavaProcess;
import org.dcdd.harness.cluster.ProcessCluster;

/** Runs many schedules or trials, and counts their outcomes. It exits with 1 if any is not allowed. */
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
            campaign.schedules(first, end);
        } else {
            campaign.trials(first, end);
        }
        campaign.out.println(campaign.counts);
        System.exit(
                campaign.counts.entrySet().stream()
                                .allMatch(count -> count.getKey().isAllowed() || count.getValue() == 0)
                        ? 0
                        : 1);
    }

    private void schedules(int first, int end) {
        long restored = 0;
        long collections = 0;
        long moves = 0;
        for (int seed = first; seed < end; seed++) {
            SimulatedRun.Summary account = SimulatedRun.run(seed, workloads);
            counts.merge(account.outcome(), 1, Integer::sum);
            restored += account.restoredSearches();
            collections += account.collections();
            moves += account.levelMoves();
            if (!account.outcome().isAllowed()
                    || (account.outcome() == Outcome.UNKNOWN && account.restoredSearches() > 0)) {
                out.println("seed " + seed + ": " + account);
            }
        }
        out.println(restored + " searches restored, " + collections + " collections, " + moves + " trips with levels");
    }

    /** The harms come in turn, first with checkpoints and then, where that makes sense, without. */
    private void trials(int first, int end) throws IOException {
        Path folder = Files.createTempDirectory("dcdd-faults");
        System.err.println("the logs are in " + folder);
        List<ProcessFault> harms = List.of(ProcessFault.values());
        List<ProcessFault> withoutSaving =
                harms.stream().filter(harm -> !harm.comesWhileSaving()).toList();
        try (ProcessCluster cluster = new ProcessCluster(folder, "-Xmx512m", "-XX:TieredStopAtLevel=1")) {
            ProcessFaultRun trial = new ProcessFaultRun(cluster, folder, workloads);
            for (int seed = first; seed < end; seed++) {
                while (cluster.members().size() < MEMBERS) {
                    cluster.addMember("--threads", "1");
                }
                cluster.connect(MEMBERS).close();
                int turn = seed % (harms.size() + withoutSaving.size());
                boolean keeps = turn < harms.size();
                ProcessFault harm = keeps ? harms.get(turn) : withoutSaving.get(turn - harms.size());
                ProcessFaultRun.Summary account = trial.run(harm, keeps, new Random(seed));
                counts.merge(account.outcome(), 1, Integer::sum);
                out.println(seed + " " + harm + (keeps ? " with" : " without") + " checkpoints: " + account.outcome()
                        + " after " + account.time().toSeconds() + " s, " + account.resumedStates()
                        + " states resumed");
                if (!account.outcome().isAllowed()) {
                    out.println(account.output());
                    cluster.members().forEach(JavaProcess::close);
                }
            }
        }
    }
}
