package org.dcdd.diagram.memory;

/** Hashes a run of words. */
public final class Hashing {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private Hashing() {}

    /** Takes one more word into a hash, which starts at 0. */
    public static long fold(long hash, long word) {
        return (Long.rotateLeft(hash, 27) + word) * GOLDEN_RATIO;
    }

    /** The hash of an array's first words. They go in two at a time. */
    public static long of(int[] words, int count) {
        long hash = count % 2 == 0 ? 0 : fold(0, words[count - 1]);
        for (int at = 1; at < count; at += 2) {
            hash = fold(hash, ((long) words[at] << Integer.SIZE) + words[at - 1]);
        }
        return hash;
    }

    /** Makes every bit of a hash depend on all its words. */
    public static long finish(long hash) {
        long mixed = (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO;
        return mixed ^ (mixed >>> Integer.SIZE);
    }

    /** For a table whose length is a power of two, from 2. It takes the hash's highest bits, which are the best mixed. */
    public static int slot(long hash, int tableLength) {
        return (int) (hash >>> (Long.numberOfLeadingZeros(tableLength) + 1));
    }
}
