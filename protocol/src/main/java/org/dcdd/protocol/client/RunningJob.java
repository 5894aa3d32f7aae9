package org.dcdd.protocol.client;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;
import org.jspecify.annotations.Nullable;

/** A job that has been submitted. */
public final class RunningJob {
    private final DcddClient client;
    private final CompletableFuture<Long> id = new CompletableFuture<>();
    private final List<QueryResult> earlyResults = new CopyOnWriteArrayList<>();
    private final CompletionStage<Reply.Finished> result;
    private volatile CompletableFuture<?> keeperCall = CompletableFuture.completedFuture(null);

    RunningJob(DcddClient client, Job job, Consumer<Reply.Progress> listener, @Nullable CheckpointKeeper keeper) {
        this.client = client;
        Request request = keeper == null ? new Request.Submit(job) : new Request.SubmitKept(job);
        CompletionStage<Reply.Finished> last = client.ask(request, Reply.Finished.class, reply -> {
            if (reply instanceof Reply.Queued queued) {
                id.complete(queued.job());
            } else if (reply instanceof Reply.Progress progress) {
                listener.accept(progress);
            } else if (reply instanceof Reply.Answered answered && answered.first() == earlyResults.size()) {
                // After a lost reply, later results would otherwise be taken for those of earlier queries.
                earlyResults.addAll(answered.results());
            } else if (reply instanceof Reply.Keep keep && keeper != null) {
                keeperCall = serve(keep, keeper);
            }
        });
        // The caller may reuse the keeper once the result is there, so the keeper's last call must be over.
        this.result = last.handle((finished, failure) -> keeperCall)
                .thenCompose(call -> call)
                .thenCompose(over -> last);
    }

    /** Calls the keeper on another thread, because a slow disk must not block the client's actor. */
    private CompletableFuture<?> serve(Reply.Keep keep, CheckpointKeeper keeper) {
        // Once a call has failed, no further one is made, so a checkpoint with a hole is never committed.
        return keeperCall.thenApplyAsync(earlier -> call(keep, keeper)).whenComplete((record, failure) -> {
            if (failure != null) {
                client.ask(new Request.Cancel(keep.job()), Reply.Done.class);
            }
            client.ask(new Request.Kept(keep.job(), failure == null ? record : new byte[0]), Reply.Done.class);
        });
    }

    private static byte[] call(Reply.Keep keep, CheckpointKeeper keeper) {
        switch (keep.action()) {
            case READ -> {
                return keeper.read();
            }
            case WRITE -> keeper.write(keep.record());
            case COMMIT -> keeper.commit();
        }
        return new byte[0];
    }

    /**
     * The stage fails with a {@link ServiceException} if the job is refused or lost, or with the keeper's exception.
     */
    public CompletionStage<Reply.Finished> result() {
        return result;
    }

    /**
     * The results of the first queries, while later ones are still being searched. They hold even if the job is lost.
     */
    public List<QueryResult> earlyResults() {
        return List.copyOf(earlyResults);
    }

    /** If the job is running, it finishes with its open queries unknown. If it is waiting, it is refused. */
    public CompletionStage<Reply.Done> cancel() {
        return id.applyToEither(result.handle((finished, failure) -> 0L), job -> job)
                .thenCompose(job -> client.ask(new Request.Cancel(job), Reply.Done.class));
    }
}
