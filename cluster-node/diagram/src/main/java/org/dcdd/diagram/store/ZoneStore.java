package org.dcdd.diagram.store;

import org.dcdd.zone.Dbm;

/**
 * A growing set of clock valuations for each key. Keys are small numbers, from 0 without large gaps.
 *
 * <p>A store never calls a zone covered unless the zones added under its key cover it. It always does if one of them
 * includes it. In between, stores differ.
 */
public interface ZoneStore extends AutoCloseable {
    /** Adds each zone that is not yet covered, and marks it as added. The effect is that of taking them in order. */
    void addAll(Offers offers);

    /** Whether the zone is covered. It changes nothing. */
    boolean covers(int key, Dbm zone);

    /** How many zones are worth gathering for one call. */
    int preferredBatchSize();

    /** Frees what is no longer needed, and reports what is left. */
    StoreUsage collect();

    @Override
    void close();
}
