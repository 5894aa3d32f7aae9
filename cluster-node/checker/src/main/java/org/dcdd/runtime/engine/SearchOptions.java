package org.dcdd.runtime.engine;

import java.util.function.Consumer;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.ProgressListener;

/**
 * What every engine is told.
 *
 * @param warnings hears of anything that the user should know but that changes no verdict
 * @param limiter for the work between a search's beats
 */
public record SearchOptions(
        TraceKind traces, Consumer<String> warnings, ProgressListener progress, LimitChecker limiter) {
    /** Which witness or counterexample to give. Only reachability has a shortest and a fastest. */
    public enum TraceKind {
        NONE,
        SOME,
        SHORTEST,
        FASTEST
    }

    /** For a search that nothing watches. */
    public SearchOptions(TraceKind traces) {
        this(traces, warning -> {}, ProgressListener.NONE, LimitChecker.none());
    }
}
