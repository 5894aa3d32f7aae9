package org.dcdd.model;

import java.util.Arrays;

/**
 * The integers outside the discrete state: constant tables, and the parameters, locals and results of functions. No
 * function recurses, so each of these has one fixed cell. Reading a query may add cells.
 */
public final class Scratch {
    private int[] initial = new int[16];
    private int size;

    /** Appends cells with these initial values, and returns the first. */
    public int allocate(int... values) {
        if (size + values.length > initial.length) {
            initial = Arrays.copyOf(initial, 2 * (size + values.length));
        }
        System.arraycopy(values, 0, initial, size, values.length);
        size += values.length;
        return size - values.length;
    }

    public int size() {
        return size;
    }

    public int initial(int cell) {
        return initial[cell];
    }

    public int[] copyOfInitial() {
        return Arrays.copyOf(initial, size);
    }
}
