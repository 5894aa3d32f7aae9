package org.dcdd.library;

import java.time.Duration;
import java.util.function.Consumer;
import org.dcdd.api.Job;
import org.dcdd.api.Progress;
import org.dcdd.job.LoadedJob;
import org.dcdd.runtime.option.ValueSyntax;

/** What to find out about a model, and how. It is immutable: each method that sets something returns a new task. */
public final class Task {
    /** Which witness or counterexample to give. */
    public enum Trace {
        /** The run that the search found. */
        SOME,
        /** A run with the fewest actions. */
        SHORTEST,
        /** A run of least duration. */
        FASTEST
    }

    private final Job job;
    private final Consumer<Progress> listener;

    Task(Job job) {
        this(job, progress -> {});
    }

    private Task(Job job, Consumer<Progress> listener) {
        this.job = job;
        this.listener = listener;
    }

    /** Asks for traces. By default only an error has one. */
    public Task trace(Trace kind) {
        return option("trace", ValueSyntax.spelling(kind));
    }

    /** Sets how many threads explore. The default is one for each core. */
    public Task threads(int count) {
        return option("threads", String.valueOf(count));
    }

    /** Limits what a search may hold. The default is 70% of the heap, so tasks that run together should set it. */
    public Task maxMemory(long bytes) {
        return option("max-memory", String.valueOf(bytes));
    }

    /** Limits the time of all queries together. */
    public Task timeout(Duration limit) {
        return option("timeout", limit.toMillis() + "ms");
    }

    /** Sets one of the command line's search flags, as in {@code option("search", "dfs")}. */
    public Task option(String flag, String value) {
        return new Task(job.with(flag, value), listener);
    }

    /** The listener is called about ten times a second, on the search's thread, which waits for it. */
    public Task onProgress(Consumer<Progress> newListener) {
        return new Task(job, newListener);
    }

    /**
     * Begins the work on threads of its own, which do not keep the process alive.
     *
     * @throws InvalidInputException if a formula or an option is faulty, or if there is no query
     */
    public Verification start() {
        return ModelLoader.call(() -> new Verification(LoadedJob.load(job).requireQueries(), listener));
    }
}
