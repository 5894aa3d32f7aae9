package org.dcdd.diagram.memory;

import java.util.Arrays;

/**
 * A growing array of ints with long addresses. It is paged, so growing copies nothing and the limit on the length of an
 * array does not apply. The first page starts small, because most models are small.
 */
public final class IntArena {
    private static final int PAGE_SHIFT = 14;
    private static final int PAGE_WORDS = 1 << PAGE_SHIFT;
    private static final int PAGE_MASK = PAGE_WORDS - 1;

    private int[][] pages = {{}};
    private long capacity;
    private long size;

    public int get(long address) {
        return pages[(int) (address >>> PAGE_SHIFT)][(int) address & PAGE_MASK];
    }

    public void set(long address, int value) {
        pages[(int) (address >>> PAGE_SHIFT)][(int) address & PAGE_MASK] = value;
    }

    /** Reads the two ints at this address as a long, low half first. */
    public long getLong(long address) {
        int[] page = pages[(int) (address >>> PAGE_SHIFT)];
        int at = (int) address & PAGE_MASK;
        return Integer.toUnsignedLong(page[at])
                | ((long) (at < PAGE_MASK ? page[at + 1] : get(address + 1)) << Integer.SIZE);
    }

    /** Fills an array with the ints that begin {@code shift} bits into the one at this address. It reads one more. */
    void readShifted(long address, int shift, int[] into) {
        int[] page = pages[(int) (address >>> PAGE_SHIFT)];
        int at = (int) address & PAGE_MASK;
        if (at + into.length > PAGE_MASK) {
            for (int word = 0; word < into.length; word++) {
                into[word] = (int) (getLong(address + word) >>> shift);
            }
            return;
        }
        long pair = (long) page[at] << Integer.SIZE;
        for (int word = 0; word < into.length; word++) {
            pair = (pair >>> Integer.SIZE) | ((long) page[at + word + 1] << Integer.SIZE);
            into[word] = (int) (pair >>> shift);
        }
    }

    public void setLong(long address, long value) {
        set(address, (int) value);
        set(address + 1, (int) (value >>> Integer.SIZE));
    }

    /** Returns the number of ints in use. */
    public long size() {
        return size;
    }

    /** Returns the bytes allocated, whether in use or not. */
    public long bytes() {
        return capacity * Integer.BYTES;
    }

    /** Appends this many zeros, and returns the address of the first. */
    public long allocate(long words) {
        long address = size;
        while (capacity < address + words) {
            grow(address + words);
        }
        size += words;
        return address;
    }

    /** Like {@link #allocate}, for callers that keep addresses in ints. */
    public int allocateWithIntAddress(int words) {
        if (size + words > Integer.MAX_VALUE) {
            throw new CapacityException("one table of zones needs more than 8 GB");
        }
        return (int) allocate(words);
    }

    private void grow(long wanted) {
        if (capacity < PAGE_WORDS) {
            pages[0] = Arrays.copyOf(pages[0], (int) Math.min(PAGE_WORDS, Math.max(wanted, 2 * capacity)));
            capacity = pages[0].length;
            return;
        }
        int page = (int) (capacity >>> PAGE_SHIFT);
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
        }
        pages[page] = new int[PAGE_WORDS];
        capacity += PAGE_WORDS;
    }
}
