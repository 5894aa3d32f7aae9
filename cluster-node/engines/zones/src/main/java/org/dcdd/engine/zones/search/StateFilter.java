package org.dcdd.engine.zones.search;

import java.util.function.Supplier;
import org.dcdd.zone.Dbm;

/**
 * Sees each node of a shard as it is found, on behalf of one query, and picks out those that the query must hear of.
 * Picking too many does no harm.
 */
@FunctionalInterface
public interface StateFilter {
    /** What a node means to the query. */
    enum Decision {
        /** Neither it nor anything that it leads to matters. */
        PRUNE,
        PASS,
        REPORT
    }

    /** The zone is unpacked only if it is asked for. */
    Decision look(int[] discrete, Supplier<Dbm> zone);
}
