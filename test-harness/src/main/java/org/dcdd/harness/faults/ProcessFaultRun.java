package org.dcdd.harness.faults;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.harness.cluster.JavaProcess;
import org.dcdd.harness.cluster.ProcessCluster;

/** Runs {@code dcdd verify} on member processes, injects a fault into a member or the client, and checks the output. */
public final class ProcessFaultRun {
    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final int MAX_DELAY_MILLIS = 500;

    /** A first checkpoint may hold little more than the model. */
    private static final int BYTES_WITH_PROGRESS = 20_000;

    /** The first query is answered early, and its verdict must survive the fault. The others need the whole search. */
    private static final List<String> QUERIES = List.of("E<> Worker(1).critical", Workloads.EXCLUSION, "sup: owner");

    /** The first query has the same verdict as the first of {@link #QUERIES}. The others cannot be answered in time. */
    private static final List<String> ENDLESS_QUERIES = List.of("E<> low == 1", "A[] not P.done", "sup: high");

    /**
     * The result of one run.
     *
     * @param time the time from the fault until the command ended
     * @param output everything that the command printed
     */
    public record Summary(Outcome outcome, long resumedStates, Duration time, String output) {}

    private final ProcessCluster cluster;
    private final Path folder;
    private final Path model;
    private final Path endless;
    private final List<QueryResult> expected;
    private int number;

    public ProcessFaultRun(ProcessCluster cluster, Path folder, Workloads workloads) throws IOException {
        Source fischer = workloads.fischer(10, 10);
        this.endless =
                Files.write(folder.resolve("endless.xta"), workloads.endless().bytes());
        this.cluster = cluster;
        this.folder = folder;
        this.model = Files.write(folder.resolve(fischer.name()), fischer.bytes());
        Job job = Job.verify(fischer, QUERIES.toArray(String[]::new));
        this.expected = Workloads.resultsWithoutFaults(job.with("symmetry", "off"));
    }

    /** Runs one job with a fault, and then checks that the remaining members, if any, accept another job. */
    public Summary run(ProcessFault fault, boolean keepsCheckpoints, Random random) throws IOException {
        Path checkpoints = folder.resolve("checkpoints-" + number++);
        List<JavaProcess> members = cluster.members();
        int jobsBefore = jobsStarted(members.get(0));
        // A job that need not survive the fault gets an endless search, so that it cannot finish too early.
        boolean goesOn = keepsCheckpoints || fault.isBrief();
        JavaProcess client = goesOn
                ? startJob(model, QUERIES, checkpoints, keepsCheckpoints)
                : startJob(endless, ENDLESS_QUERIES, checkpoints, false);
        long injectedAt = System.nanoTime();
        try {
            JavaProcess.await(
                    () -> keepsCheckpoints
                            ? checkpoints.resolve("checkpoint.dcdd").toFile().length() > BYTES_WITH_PROGRESS
                            : jobsStarted(members.get(0)) > jobsBefore,
                    client::output);
            LockSupport.parkNanos(
                    Duration.ofMillis(random.nextInt(MAX_DELAY_MILLIS)).toNanos());
            if (fault.comesWhileSaving()) {
                freezeWhileSaving(client, checkpoints.resolve("checkpoint.dcdd.part"));
            }
            if (!client.isAlive()) {
                throw new IllegalStateException("the job ended before it could be harmed:\n" + client.output());
            }
            injectedAt = System.nanoTime();
            List<JavaProcess> frozen = inject(fault, client, members);
            if (!client.isAlive() && keepsCheckpoints) {
                client = cluster.dcdd("resume", checkpoints.toString(), "--json", "--cluster", cluster.seed());
            }
            client.awaitExit();
            Summary summary = judge(client.output(), Duration.ofNanos(System.nanoTime() - injectedAt));
            checkRecovery(fault, frozen, members);
            return summary;
        } catch (JavaProcess.WaitTimedOut hang) {
            Duration time = Duration.ofNanos(System.nanoTime() - injectedAt);
            return new Summary(Outcome.HANG, 0, time, String.valueOf(hang.getMessage()));
        }
    }

    private static int jobsStarted(JavaProcess coordinator) {
        return coordinator.output().split("starts on", -1).length;
    }

    private JavaProcess startJob(Path file, List<String> queries, Path checkpoints, boolean keepsCheckpoints) {
        List<String> words = new ArrayList<>(
                List.of("verify", file.toString(), "--json", "--cluster", cluster.seed(), "--max-memory", "24m"));
        // With symmetry the job would end before the fault is injected.
        words.addAll(List.of("--symmetry", "off"));
        queries.forEach(query -> words.addAll(List.of("-q", query)));
        if (keepsCheckpoints) {
            words.addAll(List.of("--checkpoint", checkpoints.toString(), "--checkpoint-every", "1s"));
        }
        return cluster.dcdd(words.toArray(String[]::new));
    }

    /** Suspends the client while a checkpoint is half written, so that it is not finished before the fault. */
    private static void freezeWhileSaving(JavaProcess client, Path pendingFile) {
        JavaProcess.await(
                () -> {
                    if (!Files.exists(pendingFile)) {
                        return !client.isAlive();
                    }
                    client.signal("STOP");
                    if (!Files.exists(pendingFile)) {
                        client.signal("CONT");
                        return false;
                    }
                    return true;
                },
                client::output);
    }

    /** Returns the members that stay frozen. */
    private List<JavaProcess> inject(ProcessFault fault, JavaProcess client, List<JavaProcess> members) {
        JavaProcess coordinator = members.get(0);
        JavaProcess member = members.get(members.size() - 1);
        List<JavaProcess> frozen = new ArrayList<>();
        switch (fault) {
            case KILL_MEMBER -> member.close();
            case KILL_COORDINATOR -> coordinator.close();
            case KILL_CLIENT, KILL_CLIENT_WHILE_SAVING -> client.close();
            case FREEZE_MEMBER -> frozen.add(member);
            case FREEZE_COORDINATOR -> frozen.add(coordinator);
            case FREEZE_MAJORITY -> frozen.addAll(members.subList(1, members.size()));
            case STOP_MEMBER -> member.terminate();
            case STOP_COORDINATOR -> coordinator.terminate();
            case PAUSE_MEMBER -> {
                member.signal("STOP");
                LockSupport.parkNanos(PAUSE.toNanos());
                member.signal("CONT");
            }
            case ISOLATE_MEMBER -> cluster.setConnected(member, false);
            case ISOLATE_COORDINATOR -> cluster.setConnected(coordinator, false);
            case ISOLATE_MEMBER_BRIEFLY -> {
                cluster.setConnected(member, false);
                LockSupport.parkNanos(PAUSE.toNanos());
                cluster.setConnected(member, true);
            }
            case KILL_MEMBER_WHILE_SAVING -> {
                member.close();
                client.signal("CONT");
            }
        }
        frozen.forEach(process -> process.signal("STOP"));
        return frozen;
    }

    private void checkRecovery(ProcessFault fault, List<JavaProcess> frozen, List<JavaProcess> members) {
        switch (fault) {
            case FREEZE_MAJORITY -> {
                members.get(0).awaitExit();
                frozen.forEach(JavaProcess::close);
                return;
            }
            case ISOLATE_MEMBER, ISOLATE_COORDINATOR -> {
                JavaProcess isolated = members.get(fault == ProcessFault.ISOLATE_MEMBER ? members.size() - 1 : 0);
                isolated.awaitExit();
                cluster.setConnected(isolated, true);
            }
            case STOP_COORDINATOR -> members.get(0).awaitExit();
            case STOP_MEMBER -> members.get(members.size() - 1).awaitExit();
            default ->
                frozen.forEach(process -> {
                    process.signal("CONT");
                    process.awaitExit();
                });
        }
        JavaProcess next = cluster.dcdd("verify", model.toString(), "-q", QUERIES.get(0), "--cluster", cluster.seed());
        if (next.awaitExit() != 0) {
            throw new IllegalStateException("the service did not take the next job:\n" + next.output());
        }
    }

    /** Classifies the client's output. A killed client without a checkpoint prints nothing, which counts as unknown. */
    private Summary judge(String output, Duration time) throws IOException {
        String json =
                output.lines().filter(line -> line.startsWith("{")).findFirst().orElse("{}");
        JsonNode results = new ObjectMapper().readTree(json).path("results");
        long resumed = results.findValues("resumedStates").stream()
                .mapToLong(JsonNode::asLong)
                .max()
                .orElse(0);
        Outcome outcome = resumed > 0 ? Outcome.RIGHT_AFTER_RESUMING : Outcome.RIGHT;
        for (int query = 0; query < expected.size() && outcome != Outcome.WRONG; query++) {
            JsonNode result = results.path(query);
            if (result.path("verdict").asText("unknown").equals("unknown")) {
                outcome = Outcome.UNKNOWN;
            } else if (!agrees(result, expected.get(query), query > 0)) {
                outcome = Outcome.WRONG;
            }
        }
        return new Summary(outcome, resumed, time, output);
    }

    private static boolean agrees(JsonNode result, QueryResult right, boolean sawAllStates) {
        List<String> suprema = right.bounds().stream()
                .map(values -> String.valueOf(requireNonNull(values.supremum()).value()))
                .toList();
        BigInteger states = result.at("/stats/discreteStates").bigIntegerValue();
        return result.path("verdict").asText().equalsIgnoreCase(right.verdict().name())
                && result.path("bounds").findValuesAsText("value").equals(suprema)
                && (!sawAllStates || states.equals(right.stats().discreteStates()));
    }
}
