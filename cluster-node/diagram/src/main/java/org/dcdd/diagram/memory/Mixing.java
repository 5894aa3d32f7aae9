package org.dcdd.diagram.memory;

import org.agrona.collections.Hashing;

/** Hashes a run of words. */
public final class Mixing {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private Mixing() {}

    /** Takes one more word into a hash, which starts at 0. */
    public static long fold(long hash, long word) {
        return (Long.rotateLeft(hash, 27) + word) * GOLDEN_RATIO;
    }

    /** Makes every bit of a hash depend on all its words. */
    public static long finish(long hash) {
        long mixed = (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO;
        return mixed ^ (mixed >>> Integer.SIZE);
    }

    /** For a table whose length is a power of two. */
    public static int slot(long hash, int tableLength) {
        return Hashing.hash(hash, tableLength - 1);
    }
}
