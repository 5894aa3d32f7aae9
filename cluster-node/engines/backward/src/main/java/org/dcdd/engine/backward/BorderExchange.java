package org.dcdd.engine.backward;

/** How a {@link PartitionSolver} gets the new zones (deltas) of its neighbours. */
enum BorderExchange {
    /** Deltas are sent at the end of the round that found them. */
    PUSH,

    /** Deltas are sent in answer to a request, or along with a request. */
    POLL
}
