package org.dcdd.diagram.memory;

import java.lang.invoke.VarHandle;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A hash index for a table that stores numbered entries itself. Each slot holds an entry's number and, in the spare
 * bits, part of its hash, so a probe seldom has to compare a wrong entry. A look-up goes like this:
 *
 * <pre>
 * for (int entry = index.first(hash); entry != NONE; entry = index.next()) { if (matches(entry)) return entry; }
 * index.add();
 * </pre>
 */
public final class HashIndex {
    public static final int NONE = -1;

    private static final int MAX_SLOTS = Integer.MAX_VALUE - 8;
    private static final int PREFETCH_BATCH = 256;
    private static final int[] NO_SLOTS = {};

    private final IntToLongFunction hashOfEntry;
    private final String entryNames;
    /** Open addressing, at most four fifths full. A slot holds an entry's number plus one, or 0 if it is free. */
    private int[] slots = NO_SLOTS;

    private @Nullable ConcurrentReader reader;
    private int numberMask;
    private int size;
    private int slot;
    private int tag;

    /** @param entryNames what the error message calls the entries if there are too many */
    public HashIndex(IntToLongFunction hashOfEntry, String entryNames, int expectedSize) {
        this.hashOfEntry = hashOfEntry;
        this.entryNames = entryNames;
        resize(expectedSize + expectedSize / 4L + 2);
    }

    /** Starts a look-up. Returns the first entry that may have this hash, or {@link #NONE}. */
    public int first(long hash) {
        long mixed = Hashing.finish(hash);
        slot = homeOf(hash);
        tag = (int) mixed & ~numberMask;
        return scan();
    }

    /** Returns the only part of the index that threads may use while another adds entries. Call it before any does. */
    public ConcurrentReader concurrentReader() {
        if (reader == null) {
            reader = new ConcurrentReader();
            reader.slots = slots;
        }
        return reader;
    }

    /** It shares no cache line with the fields that each look-up of the index changes. */
    public static final class ConcurrentReader {
        private int[] slots = NO_SLOTS;

        private ConcurrentReader() {}

        /**
         * Returns an entry that may have this hash, or {@link #NONE}, which proves nothing. The caller then sees all
         * that was stored for the entry before it was added.
         */
        public int guess(long hash) {
            int[] seen = slots;
            if (seen.length == 0) {
                return NONE;
            }
            int mask = numberMaskOf(seen);
            int wanted = (int) Hashing.finish(hash) & ~mask;
            for (int at = homeOf(hash, seen), left = seen.length; left > 0; left--) {
                int found = seen[at];
                if (found == 0 || (found & ~mask) == wanted) {
                    VarHandle.acquireFence();
                    return (found & mask) - 1;
                }
                at = at + 1 == seen.length ? 0 : at + 1;
            }
            return NONE;
        }
    }

    private static int numberMaskOf(int[] table) {
        return -1 >>> Integer.numberOfLeadingZeros(table.length);
    }

    /** Returns the slot at which the look-up of a hash begins. */
    public int homeOf(long hash) {
        return homeOf(hash, slots);
    }

    private static int homeOf(long hash, int[] table) {
        return (int) (((Hashing.finish(hash) >>> Integer.SIZE) * table.length) >>> Integer.SIZE);
    }

    /** Loads the given slots into the processor's cache by reading them, as Java has no prefetch instruction. */
    public void prefetch(WordBuffer homes) {
        int sum = 0;
        for (int at = 0; at < homes.size(); at++) {
            sum += slots[homes.intAt(at)];
        }
        tag = sum;
    }

    public int next() {
        advance();
        return scan();
    }

    /** Numbers the entry that the last look-up did not find. The table must have stored the entry already. */
    public int add() {
        // For a thread in guess, the entry precedes this slot and any that a resize writes.
        VarHandle.releaseFence();
        slots[slot] = tag | ++size;
        if (size > slots.length - 1 - slots.length / 5) {
            if (slots.length == MAX_SLOTS) {
                throw new CapacityException(
                        "there are more than " + size + " " + entryNames + ", the most that one table holds");
            }
            resize(slots.length + slots.length / 2L + 1);
        }
        return size - 1;
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return (long) slots.length * Integer.BYTES;
    }

    private int scan() {
        for (int found = slots[slot]; found != 0; found = slots[slot]) {
            if ((found & ~numberMask) == tag) {
                return (found & numberMask) - 1;
            }
            advance();
        }
        return NONE;
    }

    private void advance() {
        if (++slot == slots.length) {
            slot = 0;
        }
    }

    private void setSlots(int[] table) {
        slots = table;
        if (reader != null) {
            reader.slots = table;
        }
    }

    /** Drops the old slots before it allocates new ones, so that growing does not raise the peak memory. */
    private void resize(long length) {
        setSlots(NO_SLOTS);
        setSlots(new int[(int) Math.min(length, MAX_SLOTS)]);
        numberMask = numberMaskOf(slots);
        long[] hashes = new long[Math.min(size, PREFETCH_BATCH)];
        WordBuffer homes = new WordBuffer();
        for (int done = 0; done < size; done += homes.size()) {
            homes.clear();
            for (int at = 0; at < Math.min(hashes.length, size - done); at++) {
                hashes[at] = hashOfEntry.applyAsLong(done + at);
                homes.writeInt(homeOf(hashes[at]));
            }
            prefetch(homes);
            for (int at = 0; at < homes.size(); at++) {
                int other = first(hashes[at]);
                while (other != NONE) {
                    other = next();
                }
                slots[slot] = tag | (done + at + 1);
            }
        }
    }
}
