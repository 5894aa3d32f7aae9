package org.dcdd.actors;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.source.SourceText;
import org.dcdd.protocol.Reply;
import org.dcdd.protocol.client.DcddClient;
import org.dcdd.protocol.client.RunningJob;
import org.dcdd.runtime.budget.ProgressListener;

/** Models for the tests of the service. */
final class Models {
    /** Its steps are slow, so that no test lasts until it meets a memory limit. */
    static final Job ENDLESS = Job.explore(Source.of(
            "endless.xta",
            new String(example("../test-harness/models/endless.xta").bytes(), StandardCharsets.UTF_8)
                    .replace("ROUNDS = 1;", "ROUNDS = 5000;")));

    private Models() {}

    static Source example(String name) {
        return new Source(name, SourceText.bytesOf(Path.of(System.getProperty("dcdd.root"), "examples", name)));
    }

    static final String EXCLUSION = "A[] (sum (i : id_t) Worker(i).critical) <= 1";

    static Source fischer(int processes) {
        String text = new String(example("fischer.xta").bytes(), StandardCharsets.UTF_8);
        return Source.of("fischer.xta", text.replaceFirst("N = \\d+", "N = " + processes));
    }

    static List<QueryResult> embedded(Job job) {
        return JobExecution.embedded(
                        LoadedJob.load(job), Cancellation.withoutAdvice(), warning -> {}, ProgressListener.NONE)
                .run(null);
    }

    static <T> T await(CompletionStage<T> stage) {
        return stage.toCompletableFuture().orTimeout(1, TimeUnit.MINUTES).join();
    }

    static List<QueryResult> run(DcddClient client, Job job) {
        return await(client.submit(job).result()).results();
    }

    /** Returns once the job is well under way. */
    static RunningJob startEndless(DcddClient client) {
        CompletableFuture<Reply.Progress> progress = new CompletableFuture<>();
        RunningJob running = client.submit(ENDLESS, progress::complete);
        await(progress);
        return running;
    }
}
