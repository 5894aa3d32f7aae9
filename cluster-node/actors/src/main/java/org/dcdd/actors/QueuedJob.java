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
import org.dcdd.job.Cancellation;
import org.dcdd.job.Engines;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.ProgressThrottle;
import org.dcdd.protocol.JobStatus;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.wire.Envelope;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.RemoteWorkerGroup;
import org.dcdd.runtime.worker.Topology;
import org.jspecify.annotations.Nullable;

/** A job that the coordinator has accepted, whether waiting or running. */
final class QueuedJob {
    private static final Duration PROGRESS_INTERVAL = Duration.ofMillis(500);

    final long id;
    final JobOptions options;
    final ActorRef<?> owner;
    final Consumer<Reply> caller;

    final Cancellation cancellation;

    private final Job job;
    private final boolean keepsCheckpoints;
    private volatile @Nullable ClientCheckpoints keeper;
    private volatile Reply.Progress progress;

    /**
     * @param keepsCheckpoints whether the client stores checkpoints
     * @throws InvalidRequestException if an option is invalid
     */
    QueuedJob(long id, Job job, boolean keepsCheckpoints, ActorRef<?> owner, Consumer<Reply> caller) {
        this.id = id;
        this.job = job;
        this.keepsCheckpoints = keepsCheckpoints;
        this.options = Engines.REGISTRY.validate(job.options());
        this.cancellation = Cancellation.forRun(options, keepsCheckpoints);
        this.owner = owner;
        this.caller = caller;
        this.progress = new Reply.Progress(id, BigInteger.ZERO, 0, 0, 0);
    }

    /** Runs the job on the driver thread. The members get the model only after it has loaded without errors here. */
    Reply run(LinkEndpoint endpoint, JobOptions defaults) {
        cancellation.start(options.find(CommonOptions.TIMEOUT));
        LoadedJob loaded = LoadedJob.load(job).requireQueries().withDefaults(defaults);
        Set<String> warnings = new LinkedHashSet<>();
        loaded.model().warnings().forEach(warning -> warnings.add(warning.toString()));
        ProgressListener throttle = new ProgressThrottle(PROGRESS_INTERVAL, this::report);
        JobExecution execution = new JobExecution(
                loaded, new RemoteWorkerGroup(endpoint.topology, endpoint), cancellation, warnings::add, now -> {
                    endpoint.requireOpen();
                    throttle.report(now);
                });
        byte[] message = Envelope.encode(job);
        for (int member = 0; member < endpoint.topology.size(); member++) {
            endpoint.sendBytes(Topology.worker(member), MemberJob.JOB_TOPIC, message);
        }
        keeper = keepsCheckpoints ? new ClientCheckpoints(id, endpoint, caller) : null;
        List<QueryResult> results =
                execution.run(keeper, (early, first) -> caller.accept(new Reply.Answered(id, first, early)));
        boolean unfinished = results.stream().anyMatch(result -> result.verdict() == QueryResult.Verdict.UNKNOWN);
        return endpoint.loss()
                .filter(reason -> keepsCheckpoints && unfinished)
                .<Reply>map(Reply.Lost::new)
                .orElse(new Reply.Finished(id, results, List.copyOf(warnings)));
    }

    void deliverCheckpointReply(byte[] answer) {
        ClientCheckpoints waiting = keeper;
        if (waiting != null) {
            waiting.deliver(answer);
        }
    }

    /** Returns the size of the job's source texts. */
    long bytes() {
        Source queries = job.queryFile();
        return (long) job.model().bytes().length
                + (queries == null ? 0 : queries.bytes().length)
                + Stream.concat(job.formulas().stream(), job.labels().stream())
                        .mapToLong(String::length)
                        .sum();
    }

    private void report(Progress now) {
        progress = new Reply.Progress(
                id, now.discreteStates(), now.exploredStates(), now.waitingStates(), now.bytes(), now.activity());
        caller.accept(progress);
    }

    JobStatus status(boolean running) {
        Reply.Progress latest = progress;
        return new JobStatus(id, job.model().name(), running, latest.discreteStates(), latest.exploredStates());
    }
}
