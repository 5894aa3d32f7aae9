package org.dcdd.protocol.client;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.dcdd.protocol.Job;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.Request;

/** A job that has been submitted. */
public final class RunningJob {
    private final DcddClient client;
    private final CompletableFuture<Long> id = new CompletableFuture<>();
    private final CompletionStage<Reply.Finished> result;

    RunningJob(DcddClient client, Job job, Consumer<Reply.Progress> listener) {
        this.client = client;
        this.result = client.ask(new Request.Submit(job), Reply.Finished.class, news -> {
            if (news instanceof Reply.Queued queued) {
                id.complete(queued.job());
            } else if (news instanceof Reply.Progress progress) {
                listener.accept(progress);
            }
        });
    }

    /** It fails with a {@link ServiceException} if the job is refused or lost. */
    public CompletionStage<Reply.Finished> result() {
        return result;
    }

    /** If the job is running, it finishes with its open queries unknown. If it is waiting, it is refused. */
    public CompletionStage<Reply.Done> cancel() {
        return id.applyToEither(result.handle((finished, failure) -> 0L), job -> job)
                .thenCompose(job -> client.ask(new Request.Cancel(job), Reply.Done.class));
    }
}
