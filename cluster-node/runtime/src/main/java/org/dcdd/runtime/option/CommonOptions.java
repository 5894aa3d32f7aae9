package org.dcdd.runtime.option;

import java.time.Duration;
import java.util.List;

/** The options that a job may give whatever its engine is. */
public final class CommonOptions {
    public static final int MAX_THREADS = 256;

    public static final OptionList ALL = new OptionList();

    public static final JobOption<TraceKind> TRACE =
            ALL.declare(JobOption.choice("trace", List.of(TraceKind.values()), "Give a witness or a counterexample.")
                    .inherited());

    public static final JobOption<Long> MAX_MEMORY = ALL.declare(JobOption.of(
            "max-memory",
            ValueSyntax.size(),
            "What the search may hold, on each member if there are any, such as 512m. Default: 70% of the heap."));

    public static final JobOption<Duration> TIMEOUT =
            ALL.declare(JobOption.of("timeout", ValueSyntax.duration(), "Stop after this time, such as 10m."));

    public static final JobOption<Duration> QUERY_TIMEOUT = ALL.declare(JobOption.of(
            "query-timeout", ValueSyntax.duration(), "Give up a query after this much work on it, such as 30s."));
    public static final JobOption<Duration> CHECKPOINT_EVERY =
            ALL.declare(JobOption.of("checkpoint-every", ValueSyntax.duration(), "The interval between checkpoints.")
                    .withDefault("5m"));

    public static final JobOption<Integer> THREADS = ALL.declare(JobOption.of(
            "threads",
            ValueSyntax.count("N", MAX_THREADS),
            "Explore with N threads, on each member if there are any. Default: all cores."));

    public static final JobOption<Boolean> SYMMETRY = ALL.declare(JobOption.of(
                    "symmetry",
                    ValueSyntax.onOrOff(),
                    "Let one state stand for all that differ only in the order of identical processes, where that is proved sound. Default: on, but off for explore.")
            .inherited());

    public static final JobOption<Boolean> CROSS_CHECK = ALL.declare(JobOption.of(
                    "cross-check",
                    ValueSyntax.flag(),
                    "Have a second engine answer each query too. If they disagree, the verdict is unknown.")
            .withDefault("off"));

    public static final JobOption<Long> RANDOM_SEED = ALL.declare(
            JobOption.of("random-seed", ValueSyntax.wholeNumber(), "The same seed gives the same random walks.")
                    .withDefault("0")
                    .inherited());

    private CommonOptions() {}
}
