package org.dcdd.diagram.memory;

/** A growing array of bits, accessed in fields of up to 32 bits. It is paged, so growing copies nothing. */
public final class BitArena {
    private final IntArena words = new IntArena();

    /** Grows the array to at least this many bits. New bits are zero. */
    public void reserve(long bits) {
        long wanted = bits / Integer.SIZE + 2;
        if (wanted > words.size()) {
            words.allocate(wanted - words.size());
        }
    }

    public int get(long position, int width) {
        return (int) ((longAt(position) >>> (position & (Integer.SIZE - 1))) & mask(width));
    }

    /** Writes a field. The value must fit in the width. */
    public void set(long position, int width, int value) {
        int shift = (int) position & (Integer.SIZE - 1);
        long pair = (longAt(position) & ~(mask(width) << shift)) | (Integer.toUnsignedLong(value) << shift);
        words.setLong(position >>> 5, pair);
    }

    public long bytes() {
        return words.bytes();
    }

    private long longAt(long position) {
        return words.getLong(position >>> 5);
    }

    private static long mask(int width) {
        return (1L << width) - 1;
    }
}
