package org.dcdd.library;

import java.time.Duration;
import java.util.function.Consumer;
import org.dcdd.api.Job;
import org.dcdd.api.Progress;
import org.dcdd.job.LoadedJob;
import org.dcdd.runtime.option.ValueSyntax;

/** The queries and options of a verification that is yet to start. A task is immutable: setters return a new one. */
public final class Task {
    /** The kinds of witness or counterexample. */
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

    /** Limits a search's memory. The default is 70% of the heap, so tasks that run together should set it. */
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
     * Starts the verification on its own threads, which do not keep the process alive.
     *
     * @throws InvalidInputException if a formula or an option is invalid, or if there is no query
     */
    public Verification start() {
        return ModelLoader.call(() -> new Verification(LoadedJob.load(job).requireQueries(), listener));
    }
}
