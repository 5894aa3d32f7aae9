package org.dcdd.diagram.store;

/**
 * A growing set of clock valuations for each key. Keys are small numbers, from 0 without large gaps.
 *
 * <p>A store never calls a zone covered unless the zones added under its key cover it. It always does if one of them
 * includes it. In between, stores differ.
 */
public interface ZoneStore {
    /** The list in which zones are offered to this store. It is always the same one. */
    InsertBatch offers();

    /** Whether the store can tell at once that it covers the zone with this number in its pool. A no means nothing. */
    boolean isKnownToCover(int key, int zone);

    /** Tells the store that a zone which was added under the key includes the one with this number. */
    void noteCovered(int key, int zone);

    /** Withdraws each offer that is covered. It changes nothing in the store. */
    void withdrawCovered();

    /** Adds each offer that has not been withdrawn. */
    void addAll();

    StoreSnapshot image();

    /** * A store for another thread, with keys of its own, that shares this one's memory where it can. The methods below
     * are for the first store alone. They speak for all its siblings, which must be idle meanwhile.
     */
    ZoneStore newSibling();

    /** Whether so much may have become garbage that tidying is worth its time. */
    boolean wantsTidying();

    /** Frees what is no longer needed, and evens out the layers. All users of a shared diagram call it together. */
    void tidy();

    /** Keeps each cache of each sibling to about this size from now on. The store is then slower, and answers as before. */
    void limitCaches(long bytesEach);

    /** The bytes that stored zones take, without layers that other threads run. It costs nothing to ask. */
    long localBytes();

    /** The bytes of the pools and caches. */
    long workingBytes();

    /** Frees what is no longer needed, and reports what is left. All users of a shared diagram call it together. */
    StoreUsage collect();
}
