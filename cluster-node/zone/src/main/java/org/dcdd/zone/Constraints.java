package org.dcdd.zone;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A reusable list of clock constraints. Each bounds {@code left - right} by an encoded {@link Bounds bound}. */
public final class Constraints {

    private long[] entries = new long[4];
    private int size;

    /** Packs a constraint into a long. 16 bits suffice for a clock, since no larger matrix fits in memory. */
    public static long pack(int left, int right, int bound) {
        return ((long) bound << Integer.SIZE) | ((long) right << Character.SIZE) | left;
    }

    public void add(int left, int right, int bound) {
        add(pack(left, right, bound));
    }

    private void add(long packed) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        entries[size++] = packed;
    }

    /** Adds a {@link #pack packed} constraint unless it is 0, which is padding. Branch-free, for speed. */
    public void addUnlessZero(long packed) {
        add(packed);
        size -= Long.numberOfTrailingZeros(packed) / Long.SIZE;
    }

    public void addAll(Constraints other) {
        for (int index = 0; index < other.size; index++) {
            add(other.entries[index]);
        }
    }

    /** Adds the negation of one constraint of another list. */
    public void addComplement(Constraints other, int index) {
        add(other.right(index), other.left(index), Bounds.complement(other.bound(index)));
    }

    /** A new list with these constraints and then the others. */
    public Constraints plus(Constraints other) {
        Constraints both = copy();
        both.addAll(other);
        return both;
    }

    public Constraints copy() {
        return copyFrom(0);
    }

    public Constraints copyFrom(int first) {
        Constraints copy = new Constraints();
        for (int index = first; index < size; index++) {
            copy.add(entries[index]);
        }
        return copy;
    }

    public int size() {
        return size;
    }

    public int left(int index) {
        return (char) entries[index];
    }

    public int right(int index) {
        return (int) entries[index] >>> Character.SIZE;
    }

    public int bound(int index) {
        return (int) (entries[index] >> Integer.SIZE);
    }

    /** Keeps only the first {@code count} constraints. */
    public void truncate(int count) {
        size = count;
    }

    public void clear() {
        size = 0;
    }

    /** Compares the lists in order, not the zones that they describe. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Constraints list && Arrays.equals(entries, 0, size, list.entries, 0, list.size);
    }

    @Override
    public int hashCode() {
        long hash = 0;
        for (int index = 0; index < size; index++) {
            hash = 1_000_003 * hash + entries[index];
        }
        return Long.hashCode(hash);
    }
}
