package org.dcdd.engine.zones.search;

import java.util.function.Supplier;
import org.dcdd.zone.Dbm;

/** Selects the new nodes of a shard that the driver must inspect for one query. Reporting too many does no harm. */
@FunctionalInterface
public interface StateFilter {
    /** What to do with a node, from the weakest decision to the strongest. */
    enum Decision {
        /** Neither the node nor its successors matter to the query. */
        PRUNE,
        /** Expand the node, but do not report it. */
        PASS,
        /** Expand the node, and report it to the driver. */
        REPORT
    }

    /** The zone is unpacked only if it is asked for. */
    Decision look(int[] discrete, Supplier<Dbm> zone);
}
