package org.dcdd.actors;

import akka.actor.typed.ActorRef;
import java.math.BigInteger;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.Progress;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.checker.backward.BorderExchange;
import org.dcdd.checker.limit.Pulse;
import org.dcdd.checker.spread.Topology;
import org.dcdd.job.Brake;
import org.dcdd.job.Choices;
import org.dcdd.job.Execution;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Refusal;
import org.dcdd.job.Ticker;
import org.dcdd.job.Workplace;
import org.dcdd.protocol.JobStatus;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.wire.Envelope;
import org.jspecify.annotations.Nullable;

/** A job that the coordinator has accepted. */
final class Ticket {
    private static final Duration PROGRESS_INTERVAL = Duration.ofMillis(500);

    final long id;
    final Choices choices;
    final ActorRef<?> owner;
    final Consumer<Reply> caller;

    final Brake brake;

    private final Job job;
    private final boolean kept;
    private volatile @Nullable RemoteKeeper keeper;
    private volatile Reply.Progress progress;

    /**
     * @param kept whether the client keeps checkpoints
     * @throws Refusal if an option is faulty
     */
    Ticket(long id, Job job, boolean kept, ActorRef<?> owner, Consumer<Reply> caller) {
        this.id = id;
        this.job = job;
        this.kept = kept;
        this.choices = Choices.of(job.options());
        this.brake = Brake.forRun(choices, kept);
        this.owner = owner;
        this.caller = caller;
        this.progress = new Reply.Progress(id, BigInteger.ZERO, 0, 0, 0);
    }

    /** The whole job, on the conductor's thread. The members get the model only once it is known to be sound. */
    Reply conduct(Terminal terminal, BorderExchange exchange) {
        brake.start(choices.limits().time());
        LoadedJob loaded = LoadedJob.load(job).requireQueries();
        Set<String> warnings = new LinkedHashSet<>();
        loaded.model().warnings().forEach(warning -> warnings.add(warning.toString()));
        Pulse ticker = new Ticker(PROGRESS_INTERVAL, this::report);
        Execution execution = new Execution(
                loaded,
                Workplace.onMembers(terminal.topology, terminal, choices, exchange),
                brake,
                warnings::add,
                (discrete, explored, waiting, bytes) -> {
                    terminal.requireOpen();
                    ticker.beat(discrete, explored, waiting, bytes);
                });
        byte[] letter = Envelope.encode(job);
        for (int member = 0; member < terminal.topology.size(); member++) {
            terminal.sendBytes(Topology.explorer(member), Engagement.JOB_TOPIC, letter);
        }
        keeper = kept ? new RemoteKeeper(id, terminal, caller) : null;
        List<QueryResult> results =
                execution.run(keeper, (early, first) -> caller.accept(new Reply.Answered(id, first, early)));
        boolean unfinished = results.stream().anyMatch(result -> result.verdict() == QueryResult.Verdict.UNKNOWN);
        return terminal.loss()
                .filter(reason -> kept && unfinished)
                .<Reply>map(Reply.Lost::new)
                .orElse(new Reply.Finished(id, results, List.copyOf(warnings)));
    }

    void hearFromKeeper(byte[] answer) {
        RemoteKeeper waiting = keeper;
        if (waiting != null) {
            waiting.hear(answer);
        }
    }

    /** The size of the texts that the job brings along. */
    long bytes() {
        Source queries = job.queryFile();
        return (long) job.model().bytes().length
                + (queries == null ? 0 : queries.bytes().length)
                + Stream.concat(job.formulas().stream(), job.labels().stream())
                        .mapToLong(String::length)
                        .sum();
    }

    private void report(Progress now) {
        progress = new Reply.Progress(id, now.discreteStates(), now.exploredStates(), now.waitingStates(), now.bytes());
        caller.accept(progress);
    }

    JobStatus status(boolean running) {
        Reply.Progress latest = progress;
        return new JobStatus(id, job.model().name(), running, latest.discreteStates(), latest.exploredStates());
    }
}
