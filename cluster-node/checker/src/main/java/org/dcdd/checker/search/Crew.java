package org.dcdd.checker.search;

/** All the shards of one search. This hides whether they lie in this process or on members. */
public interface Crew extends AutoCloseable {
    /** What the shards do together. When it is done, no successor is on its way and the store is at rest. */
    enum Order {
        /** A round whose successors are the initial states. */
        START,
        /** A round that expands waiting states of the rank that is given. */
        EXPAND,
        /** From now on, rank states by their progress. */
        RERANK,
        /** Take away the lookout whose index is given. */
        DISMISS,
        TIDY
    }

    /** The report is valid until the next order. */
    Report carryOut(Order order, int argument);

    /** Only a search that keeps paths knows it. */
    Origin originOf(long node);

    /** Collects the store's garbage first. */
    Effort effort();

    @Override
    void close();
}
