package org.dcdd.runtime.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.jspecify.annotations.Nullable;

/**
 * One run of an engine's algorithm, for one or more queries. It is written as a plain blocking computation that often reports
 * to {@link SearchContext#progress}. At each report the scheduler may pause it, save it or stop it.
 */
public interface Search extends AutoCloseable {
    /** The state of a search between two rounds: a summary for the checkpoint's manifest, and a writer of the chunks. */
    record Snapshot(ResumeState.SavedSearch summary, Consumer<Consumer<WordBuffer>> chunks) {}

    /** The indices of the queries that the search serves. */
    List<Integer> queries();

    /**
     * Runs to the end. The search lets limits, failures and wrong {@link Assumptions} pass as exceptions, and the scheduler turns
     * them into an honest verdict or a restart. A fault of the model is the search's own to answer.
     */
    void run();

    /**
     * The results so far, by query. Any thread may ask, also after {@link #close}. A query that needs a further search is left out.
     *
     * @param otherwise the answer for the queries that have none; if it is null, they are left out too
     */
    Map<Integer, Result> results(@Nullable Answer otherwise);

    /** Empty if the search cannot be saved at this moment. It is asked only if the engine has {@link Capability#SAVED_SEARCHES}. */
    default Optional<Snapshot> snapshot() {
        return Optional.empty();
    }

    /** Tells a paused search that it need not go on with a query, which may not be one of its own. */
    default void withdraw(int query) {}

    /** After a failure: whether the search for any other query would fail in the same way. */
    default boolean failsAllQueries() {
        return false;
    }

    /** Frees the search's memory, here and on the members. */
    @Override
    default void close() {}
}
