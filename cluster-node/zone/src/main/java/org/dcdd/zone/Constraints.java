package org.dcdd.zone;

import java.util.Arrays;

/** A reusable list of constraints, each of the form {@code left - right} within {@code bound}. */
public final class Constraints {
    static final int STRIDE = 3;

    /** The left clock, the right clock and the bound of each. */
    int[] entries = new int[4 * STRIDE];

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

    /** As {@link #add}, but a constraint of clock 0 against itself is left out. */
    public void addUnlessBlank(int left, int right, int bound) {
        add(left, right, bound);
        size -= ((left | right) - 1) >>> (Integer.SIZE - 1);
    }

    public void addAll(Constraints other) {
        for (int at = 0; at < STRIDE * other.size; at += STRIDE) {
            add(other.entries[at], other.entries[at + 1], other.entries[at + 2]);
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
