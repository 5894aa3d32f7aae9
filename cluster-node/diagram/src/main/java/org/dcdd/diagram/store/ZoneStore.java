package org.dcdd.diagram.store;

import org.dcdd.diagram.layer.ParallelLoop;

/**
 * The passed list: a growing set of clock valuations for each key. Keys are numbers from 0, without large gaps.
 *
 * <p>A store never reports a zone as covered unless the union of the key's zones includes it, and always does if a
 * single one of them includes it. Between these two cases, stores differ.
 */
public interface ZoneStore {
    /** Returns the batch through which zones are passed to this store. It is always the same object. */
    InsertBatch batch();

    /** Tells whether a cache shows that the key covers the zone with this pool number. False proves nothing. */
    default boolean isKnownToCover(int key, int zone) {
        return false;
    }

    /** Tells the store that a zone added under the key includes the zone with this pool number. */
    default void noteCovered(int key, int zone) {}

    /** Discards each entry of the batch that is covered. The stored sets do not change. */
    void discardCovered();

    /** Adds each entry of the batch that has not been discarded. */
    void addAll();

    StoreSnapshot snapshot();

    /**
     * Creates a store for another thread, with its own keys, that shares this store's memory where it can. Call the
     * methods below on the first store only. They act on all its siblings, which must be idle meanwhile.
     */
    ZoneStore newSibling();

    /** Gives up a sibling, whose memory the next garbage collection frees. */
    void removeSibling(ZoneStore sibling);

    /** Tells whether the store has grown enough for a garbage collection to be worth its time. */
    default boolean needsCollection() {
        return false;
    }

    /** Lends the store threads for its garbage collections. */
    default void collectOn(ParallelLoop threads) {}

    /** Collects garbage and balances the layers. All users of a shared diagram must call it together. */
    default void collectGarbage() {}

    /** Limits each cache of each sibling to about this size. The store gets slower, but answers as before. */
    void limitCaches(long bytesEach);

    /** Returns the bytes of the stored zones, without layers that run on other threads. The call is cheap. */
    long localBytes();

    /** Returns the bytes of the pools and caches. */
    long workingBytes();

    /** Collects garbage and reports what is left. All users of a shared diagram must call it together. */
    StoreUsage collectAndMeasure();
}
