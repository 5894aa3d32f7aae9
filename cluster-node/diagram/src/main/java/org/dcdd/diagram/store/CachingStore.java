package org.dcdd.diagram.store;

import java.util.ArrayList;
import java.util.List;

/**
 * A store in which a <em>handle</em> names each key's set of zones, so that a {@link UnionCache} can remember unions
 * and inclusion tests. Handle 0 is the empty set.
 */
abstract class CachingStore<S extends CachingStore<S>> implements ZoneStore {
    static final long MIN_BYTES_BETWEEN_COLLECTIONS = 1 << 20;

    final List<S> siblings = new ArrayList<>();
    final UnionCache cache = new UnionCache();
    final InsertBatch batch;

    CachingStore(int dimension) {
        batch = new InsertBatch(dimension);
    }

    abstract int handleOf(int key);

    @Override
    public InsertBatch batch() {
        return batch;
    }

    @Override
    public boolean isKnownToCover(int key, int zone) {
        int handle = handleOf(key);
        return handle != 0 && cache.get(handle, batch.pool().id(zone)) == handle;
    }

    @Override
    public void noteCovered(int key, int zone) {
        cache.put(handleOf(key), batch.pool().id(zone), handleOf(key));
    }

    @Override
    public void removeSibling(ZoneStore sibling) {
        siblings.removeIf(sibling::equals);
    }

    @Override
    public void limitCaches(long bytesEach) {
        for (S store : siblings) {
            store.cache.limit(bytesEach);
            store.batch.pool().limitRecent(bytesEach);
        }
    }
}
