package org.dcdd.diagram.memory;

import java.util.Arrays;

/**
 * Numbers distinct pairs of longs from 0 in order of insertion. It serves as a set, a memo table and a work list at
 * once, and unlike a general hash map it clears in time proportional to its contents.
 */
public final class PairTable {
    private static final int INITIAL_PAIRS = 8;

    private long[] pairs = new long[2 * INITIAL_PAIRS];

    /** Open addressing, at most half full. A slot holds a pair's number plus one, or 0 if it is free. */
    private int[] slots = new int[2 * INITIAL_PAIRS];

    private int[] slotOfPair = new int[INITIAL_PAIRS];
    private int size;

    /** Returns the pair's number. A new pair is added, and gets the former {@link #size} as its number. */
    public int intern(long first, long second) {
        int slot = slotOf(first, second);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        pairs[2 * size] = first;
        pairs[2 * size + 1] = second;
        slotOfPair[size] = slot;
        slots[slot] = ++size;
        if (2 * size == slots.length) {
            grow();
        }
        return size - 1;
    }

    /** Returns the pair's number, or -1 if it is absent. Safe for concurrent calls while nothing is added. */
    public int find(long first, long second) {
        return slots[slotOf(first, second)] - 1;
    }

    public int size() {
        return size;
    }

    public long first(int number) {
        return pairs[2 * number];
    }

    public long second(int number) {
        return pairs[2 * number + 1];
    }

    public long bytes() {
        return (long) pairs.length * Long.BYTES + ((long) slots.length + slotOfPair.length) * Integer.BYTES;
    }

    public void clear() {
        while (size > 0) {
            slots[slotOfPair[--size]] = 0;
        }
    }

    private int slotOf(long first, long second) {
        int slot = Hashing.slot(Hashing.fold(Hashing.fold(0, first), second), slots.length);
        while (slots[slot] != 0 && (first(slots[slot] - 1) != first || second(slots[slot] - 1) != second)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        if (slots.length > Integer.MAX_VALUE / 2) {
            throw new CapacityException("one table of diagram references needs more than " + size + " entries");
        }
        pairs = Arrays.copyOf(pairs, 2 * pairs.length);
        slotOfPair = new int[slots.length];
        slots = new int[2 * slots.length];
        for (int number = 0; number < size; number++) {
            slotOfPair[number] = slotOf(first(number), second(number));
            slots[slotOfPair[number]] = number + 1;
        }
    }
}
