package org.dcdd.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.dcdd.model.source.Position;

/**
 * The <em>scratch cells</em>, which are the integers outside the discrete state: constant tables, and the parameters,
 * locals and results of functions. No function recurses, so each has a fixed cell. Reading a query may add cells.
 */
public final class LocalStorage {
    private int[] initial = new int[16];
    private int size;

    private final NavigableMap<Integer, Variable> variables = new TreeMap<>();

    /** The variable declared at a position, whose cells begin at {@code first}. Each process has its own copy. */
    public record Variable(Position position, int first, boolean constant) {}

    /** Appends cells with these initial values, and returns the number of the first. */
    public int allocate(Position position, boolean constant, int... values) {
        variables.put(size, new Variable(position, size, constant));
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

    public Variable variableOf(int cell) {
        return requireNonNull(variables.floorEntry(cell)).getValue();
    }

    public int initial(int cell) {
        return initial[cell];
    }

    public int[] copyOfInitial() {
        return Arrays.copyOf(initial, size);
    }
}
