package org.dcdd.diagram.memory;

/** A growing run of bits, read and written in fields of up to 32. It lies in pages, so that growth copies nothing. */
public final class BitArena {
    private final IntArena words = new IntArena();

    /** Makes sure that so many bits exist. New ones are zero. */
    public void reserve(long bits) {
        long wanted = bits / Integer.SIZE + 2;
        if (wanted > words.size()) {
            words.allocate(wanted - words.size());
        }
    }

    public int get(long position, int width) {
        return (int) ((pairAt(position) >>> (position & (Integer.SIZE - 1))) & mask(width));
    }

    /** The value must fit the width. */
    public void set(long position, int width, int value) {
        int shift = (int) position & (Integer.SIZE - 1);
        long pair = (pairAt(position) & ~(mask(width) << shift)) | (Integer.toUnsignedLong(value) << shift);
        words.setLong(position >>> 5, pair);
    }

    public long bytes() {
        return words.bytes();
    }

    private long pairAt(long position) {
        return words.getLong(position >>> 5);
    }

    private static long mask(int width) {
        return (1L << width) - 1;
    }
}
