package org.dcdd.diagram.layer;

import java.util.Arrays;
import org.dcdd.diagram.memory.WordBuffer;

/** The edges of an MDD node: values in ascending order, each with the number of a child on the next level. */
public final class MddEdges {
    private int[] values = new int[4];
    private int[] children = new int[4];
    private int size;

    public void clear() {
        size = 0;
    }

    /** Appends an edge, whose value must be greater than all others. */
    public void add(int value, int child) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
            children = Arrays.copyOf(children, 2 * size);
        }
        values[size] = value;
        children[size++] = child;
    }

    public void insert(int edge, int value, int child) {
        add(value, child);
        if (edge < size - 1) {
            System.arraycopy(values, edge, values, edge + 1, size - 1 - edge);
            System.arraycopy(children, edge, children, edge + 1, size - 1 - edge);
            values[edge] = value;
            children[edge] = child;
        }
    }

    /** Returns the index of the edge with this value or, if there is none, the complement of its insertion point. */
    public int find(int value) {
        return size == 0 || values[size - 1] < value ? ~size : Arrays.binarySearch(values, 0, size, value);
    }

    public int size() {
        return size;
    }

    public int value(int edge) {
        return values[edge];
    }

    public int child(int edge) {
        return children[edge];
    }

    public void setChild(int edge, int child) {
        children[edge] = child;
    }

    public boolean hasSameEdgesAs(MddEdges other) {
        int edge = 0;
        while (edge < size
                && size == other.size
                && children[edge] == other.children[edge]
                && values[edge] == other.values[edge]) {
            edge++;
        }
        return edge == other.size && edge == size;
    }

    public void writeTo(WordBuffer out) {
        out.writeInt(size);
        out.writeInts(values, size);
        out.writeInts(children, size);
    }

    public void readFrom(WordBuffer in) {
        clear();
        int count = in.readCount(2);
        int at = in.skip(2 * count);
        for (int edge = 0; edge < count; edge++) {
            add(in.intAt(at + edge), in.intAt(at + count + edge));
        }
    }
}
