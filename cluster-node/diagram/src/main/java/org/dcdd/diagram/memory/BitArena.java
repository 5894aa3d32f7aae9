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

    /** Reads a record of any width into as many words as it needs. The rest of the last word becomes zero. */
    public void read(long position, int width, int[] record) {
        words.readShifted(position >>> 5, (int) position & (Integer.SIZE - 1), record);
        if (record.length > 0) {
            record[record.length - 1] &= -1 >>> -width;
        }
    }

    /** Writes a record at a position from which all bits are zero. The unused bits of its last word must be zero. */
    public void append(long position, int[] record) {
        int shift = (int) position & (Integer.SIZE - 1);
        long address = position >>> 5;
        long carried = Integer.toUnsignedLong(words.get(address));
        for (int word : record) {
            carried |= Integer.toUnsignedLong(word) << shift;
            words.set(address++, (int) carried);
            carried >>>= Integer.SIZE;
        }
        words.set(address, (int) carried);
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
