package org.dcdd.diagram.memory;

/** The hash function for sequences of ints and longs. */
public final class Hashing {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private Hashing() {}

    /** Mixes one more word into a hash. The initial hash is 0. */
    public static long fold(long hash, long word) {
        return (Long.rotateLeft(hash, 27) + word) * GOLDEN_RATIO;
    }

    /** Hashes the first {@code count} words of an array, two at a time. */
    public static long of(int[] words, int count) {
        long hash = count % 2 == 0 ? 0 : fold(0, words[count - 1]);
        for (int at = 1; at < count; at += 2) {
            hash = fold(hash, ((long) words[at] << Integer.SIZE) + words[at - 1]);
        }
        return hash;
    }

    /** Makes every bit of a hash depend on all the words that were mixed in. */
    public static long finish(long hash) {
        long mixed = (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO;
        return mixed ^ (mixed >>> Integer.SIZE);
    }

    /** Maps a hash to a slot by its highest bits, which are mixed best. The length is a power of two, at least 2. */
    public static int slot(long hash, int tableLength) {
        return (int) (hash >>> (Long.numberOfLeadingZeros(tableLength) + 1));
    }
}
