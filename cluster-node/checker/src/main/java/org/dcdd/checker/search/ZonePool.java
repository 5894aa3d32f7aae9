package org.dcdd.checker.search;

import org.dcdd.diagram.memory.Mixing;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/** The zones that wait to be explored. Few are distinct, so each is kept once, for as long as anything refers to it. */
final class ZonePool {
    /** A zone, and the number of waiting states that have it. */
    static final class Shared {
        final Dbm zone;
        private int hash;
        private int users;

        /** The next in the same bucket or, once unused, in the free list. */
        private @Nullable Shared next;

        private Shared(Dbm zone) {
            this.zone = zone;
        }
    }

    private static final int OVERHEAD_BYTES = 72;

    private @Nullable Shared[] buckets = new Shared[16];
    private @Nullable Shared free;
    private int size;
    private long bytes;

    Shared acquire(Dbm zone) {
        int hash = zone.hashCode();
        Shared shared = buckets[bucket(hash)];
        while (shared != null && (shared.hash != hash || !shared.zone.equals(zone))) {
            shared = shared.next;
        }
        if (shared == null) {
            bytes += free == null ? OVERHEAD_BYTES + (long) Integer.BYTES * zone.cellCount() : 0;
            shared = free == null ? new Shared(zone.copy()) : free;
            free = shared.next;
            shared.zone.set(zone);
            shared.hash = hash;
            link(shared);
            if (++size > buckets.length) {
                grow();
            }
        }
        shared.users++;
        return shared;
    }

    void release(Shared shared) {
        if (--shared.users > 0) {
            return;
        }
        Shared previous = null;
        for (Shared other = buckets[bucket(shared.hash)]; other != null && other != shared; other = other.next) {
            previous = other;
        }
        if (previous == null) {
            buckets[bucket(shared.hash)] = shared.next;
        } else {
            previous.next = shared.next;
        }
        shared.next = free;
        free = shared;
        size--;
    }

    long bytes() {
        return bytes;
    }

    private int bucket(int hash) {
        return Mixing.slot(hash, buckets.length);
    }

    private void link(Shared shared) {
        shared.next = buckets[bucket(shared.hash)];
        buckets[bucket(shared.hash)] = shared;
    }

    private void grow() {
        @Nullable Shared[] old = buckets;
        buckets = new Shared[2 * old.length];
        for (Shared first : old) {
            Shared shared = first;
            while (shared != null) {
                Shared next = shared.next;
                link(shared);
                shared = next;
            }
        }
    }
}
