package org.dcdd.zone;

import java.util.Arrays;

/** A reusable list of constraints, each of the form {@code left - right} within {@code bound}. */
public final class Constraints {
    private static final int STRIDE = 3;

    private int[] entries = new int[4 * STRIDE];
    private int size;

    public void add(int left, int right, int bound) {
        int at = size++ * STRIDE;
        if (at == entries.length) {
            entries = Arrays.copyOf(entries, 2 * at);
        }
        entries[at] = left;
        entries[at + 1] = right;
        entries[at + 2] = bound;
    }

    public void addAll(Constraints other) {
        for (int index = 0; index < other.size; index++) {
            add(other.left(index), other.right(index), other.bound(index));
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
            copy.add(left(index), right(index), bound(index));
        }
        return copy;
    }

    public int size() {
        return size;
    }

    public int left(int index) {
        return entries[index * STRIDE];
    }

    public int right(int index) {
        return entries[index * STRIDE + 1];
    }

    public int bound(int index) {
        return entries[index * STRIDE + 2];
    }

    /** Keeps only the first {@code count} constraints. */
    public void truncate(int count) {
        size = count;
    }

    public void clear() {
        size = 0;
    }
}
