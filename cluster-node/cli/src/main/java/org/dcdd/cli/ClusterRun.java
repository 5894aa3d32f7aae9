package org.dcdd.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dcdd.api.Job;
import org.dcdd.api.Progress;
import org.dcdd.api.QueryResult;
import org.dcdd.cli.checkpoint.Checkpoints;
import org.dcdd.config.StartFailure;
import org.dcdd.job.Cancellation;
import org.dcdd.job.LoadedJob;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.client.RunningJob;
import org.dcdd.protocol.client.ServiceException;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.jspecify.annotations.Nullable;

/** Runs a job on a cluster. With checkpoints, a job that the cluster loses is resubmitted to the remaining members. */
final class ClusterRun implements StoppableRun {
    /** The run gives up if the job is lost more often than this without a new checkpoint. */
    private static final int MAX_LOSSES_WITHOUT_PROGRESS = 5;

    /** The time allowed for a cancellation to reach the coordinator and for the results to come back. */
    private static final Duration CANCEL_ROUND_TRIP = Duration.ofMillis(500);

    private final LoadedJob job;
    private final Supplier<ClusterConnection> connector;
    private final @Nullable Checkpoints checkpoints;
    private final Consumer<String> lossNotices;
    private final Consumer<String> warnings;
    private final Consumer<Progress> listener;

    private @Nullable RunningJob running;
    private List<QueryResult> early = List.of();
    private @Nullable String stopReason;
    private @Nullable Long cancelledAt;
    private volatile @Nullable Long startedAt;

    /** Keeps the results available while the client leaves the cluster, since a stop does not wait for that. */
    private volatile @Nullable List<QueryResult> finalResults;

    ClusterRun(
            LoadedJob job,
            Supplier<ClusterConnection> connector,
            @Nullable Checkpoints checkpoints,
            Consumer<String> lossNotices,
            Consumer<String> warnings,
            Consumer<Progress> listener) {
        this.job = job;
        this.connector = connector;
        this.checkpoints = checkpoints;
        this.lossNotices = lossNotices;
        this.listener = listener;
        this.warnings = warnings;
    }

    /** @throws InvalidRequestException if the cluster cannot be joined, or refuses the job */
    @Override
    public List<QueryResult> call() {
        try (ClusterConnection connection = connector.get()) {
            try {
                if (checkpoints != null) {
                    connection.discoverMembers();
                }
                return submitAndWait(connection, job.job());
            } catch (ServiceException loss) {
                return checkpoints == null
                        ? resultsSoFar(String.valueOf(loss.getMessage()))
                        : recover(connection, checkpoints, loss);
            }
        } catch (ServiceException | StartFailure loss) {
            return resultsSoFar(String.valueOf(loss.getMessage()));
        }
    }

    private List<QueryResult> recover(ClusterConnection connection, Checkpoints store, ServiceException first) {
        String reason = String.valueOf(first.getMessage());
        Optional<Checkpoints.Saved> start = Optional.empty();
        int losses = 0;
        while (!isStopped()) {
            losses = store.latest().equals(start) ? losses + 1 : 1;
            start = store.latest();
            if (losses > MAX_LOSSES_WITHOUT_PROGRESS) {
                break;
            }
            lossNotices.accept(
                    reason + "; the job " + (start.isPresent() ? "goes on from its last checkpoint" : "starts again"));
            store.rewind();
            try {
                int members = connection.reconnect();
                Optional<Duration> left = timeLeft();
                if (left.isPresent() && left.get().toMillis() <= 0) {
                    return resultsSoFar(StopException.TIME_IS_UP);
                }
                return submitAndWait(connection, adjustedJob(members, left));
            } catch (ServiceException loss) {
                reason = String.valueOf(loss.getMessage());
            } catch (InvalidRequestException refusal) {
                return resultsSoFar(reason + ", and the job could not go on: " + refusal.getMessage());
            }
        }
        return resultsSoFar(reason);
    }

    @Override
    public Optional<Duration> timeLeft() {
        Long start = startedAt;
        return job.options()
                .find(CommonOptions.TIMEOUT)
                .map(time -> start == null ? time : time.minusNanos(System.nanoTime() - start));
    }

    private Job adjustedJob(int members, Optional<Duration> timeLeft) {
        Job adjustedJob = timeLeft.map(time -> job.job().with("timeout", time.toMillis() + "ms"))
                .orElse(job.job());
        return job.options().find(DiagramOptions.GROUP_SIZE).orElse(0) > members
                ? adjustedJob.with("group-size", String.valueOf(members))
                : adjustedJob;
    }

    private List<QueryResult> submitAndWait(ClusterConnection connection, Job submitted) {
        RunningJob started;
        synchronized (this) {
            if (stopReason != null) {
                return resultsSoFar(stopReason);
            }
            started = checkpoints == null
                    ? connection.client().submit(submitted, this::onProgress)
                    : connection.client().submit(submitted, this::onProgress, checkpoints);
            running = started;
        }
        try {
            Reply.Finished finished = ClusterConnection.await(started.result());
            finished.warnings().forEach(warnings);
            finalResults = finished.results();
            return finished.results();
        } catch (InvalidRequestException refusal) {
            // The cluster refuses a job that is cancelled while it waits in the queue.
            if (isStopped()) {
                return resultsSoFar(String.valueOf(refusal.getMessage()));
            }
            throw refusal;
        } finally {
            synchronized (this) {
                early = earlyResults();
                running = null;
            }
        }
    }

    /** A resubmitted job may have fewer early results than the lost one had, so the longer list is returned. */
    @Override
    public synchronized List<QueryResult> earlyResults() {
        List<QueryResult> latest = running == null ? List.of() : running.earlyResults();
        return latest.size() > early.size() ? latest : early;
    }

    private void onProgress(Reply.Progress now) {
        listener.accept(new Progress(
                now.discreteStates(), now.exploredStates(), now.waitingStates(), now.bytes(), now.activity()));
        if (startedAt == null) {
            startedAt = System.nanoTime();
        }
    }

    private synchronized boolean isStopped() {
        return stopReason != null;
    }

    @Override
    public synchronized void stop(String reason) {
        stopReason = reason;
        if (running != null) {
            running.cancel();
            cancelledAt = System.nanoTime();
        }
    }

    /** After a cancellation the coordinator gets a grace period, or unlimited time if it must save a checkpoint. */
    @Override
    public synchronized Optional<String> overdue() {
        boolean waits = cancelledAt != null
                && (checkpoints != null
                        || System.nanoTime() - cancelledAt
                                < Cancellation.GRACE_PERIOD
                                        .plus(CANCEL_ROUND_TRIP)
                                        .toNanos());
        return Optional.ofNullable(waits ? null : stopReason);
    }

    @Override
    public List<QueryResult> resultsSoFar(String whyNoMore) {
        List<QueryResult> finished = finalResults;
        return finished != null
                ? finished
                : job.resultsWithoutRun(
                        Optional.ofNullable(checkpoints)
                                .flatMap(Checkpoints::latest)
                                .map(Checkpoints.Saved::manifest),
                        whyNoMore);
    }
}
