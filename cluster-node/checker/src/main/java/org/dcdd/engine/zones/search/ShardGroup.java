package org.dcdd.engine.zones.search;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.budget.SearchStatistics;

/** All the shards of one search. This hides whether they lie in this process or on members. */
public interface ShardGroup extends AutoCloseable {
    /** What the shards do together. When it is done, no successor is on its way and the store is at rest. */
    enum Command {
        /** A round whose successors are the initial states. */
        START,
        /** A round that expands waiting states of the rank that is given. */
        EXPAND,
        /** From now on, rank states by their progress. */
        RERANK,
        /** Take away the lookout whose index is given. */
        DISMISS,
        TIDY,
        /** Give up the caches for good, and tidy. */
        ECONOMISE,
        /** Only report. The levels that a tidying moves have all arrived only after it. */
        REPORT
    }

    /** The report is valid until the next order. */
    RoundResult carryOut(Command order, int argument);

    /** Writes out all that the shards hold. It must follow a tidying. A piece is valid until the next. */
    void save(Consumer<WordBuffer> chunks);

    /**
     * Takes in the next piece that any crew has saved, in place of a start. A tidying must follow the last.
     *
     * @throws org.dcdd.diagram.memory.MalformedDataException if no crew saves such a piece
     */
    RoundResult restore(WordBuffer chunk);

    /** Only a search that keeps paths knows it. */
    ParentLink originOf(long node);

    /** Collects the store's garbage first. */
    SearchStatistics statistics();

    @Override
    void close();
}
