package org.dcdd.zone;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A reusable list of constraints, each of the form {@code left - right} within {@code bound}. */
public final class Constraints {

    private long[] entries = new long[4];
    private int size;

    /** One constraint in one word. No matrix has room for a clock whose number needs more than 16 bits. */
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

    /** Adds a {@link #pack packed} constraint, unless it is the blank 0. It has no branch to mispredict. */
    public void addUnlessBlank(long packed) {
        add(packed);
        size -= Long.numberOfTrailingZeros(packed) / Long.SIZE;
    }

    public void addAll(Constraints other) {
        for (int index = 0; index < other.size; index++) {
            add(other.entries[index]);
        }
    }

    /** Adds the constraint that holds exactly where one of another list fails. */
    public void addComplement(Constraints other, int index) {
        add(other.right(index), other.left(index), Bounds.complement(other.bound(index)));
    }

    public Constraints copy() {
        return copyFrom(0);
    }

    /** A copy of the constraints from an index on. */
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

    /** The same constraints in the same order. */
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
