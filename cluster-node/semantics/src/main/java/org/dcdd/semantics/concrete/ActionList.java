package org.dcdd.semantics.concrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dcdd.model.code.CompiledEdge;

/** Actions, each with its edges, its priority and a range of {@link Moments}. Reusing the list allocates nothing. */
final class ActionList {
    private static final int FIRST = 0;
    private static final int LAST = 1;
    private static final int PRIORITY = 2;
    private static final int EDGES_FROM = 3;
    private static final int EDGES_TO = 4;
    private static final int STRIDE = 5;

    private final List<CompiledEdge> edges = new ArrayList<>();
    private long[] fields = new long[STRIDE];
    private int size;

    void clear() {
        edges.clear();
        size = 0;
    }

    int size() {
        return size;
    }

    void add(List<CompiledEdge> participants, long priority, long first, long last) {
        int at = STRIDE * size++;
        if (at == fields.length) {
            fields = Arrays.copyOf(fields, 2 * at);
        }
        fields[at + PRIORITY] = priority;
        fields[at + EDGES_FROM] = edges.size();
        for (int edge = 0; edge < participants.size(); edge++) {
            edges.add(participants.get(edge));
        }
        fields[at + EDGES_TO] = edges.size();
        setWindow(size - 1, first, last);
    }

    /** The last action takes the place of the removed one. */
    void remove(int action) {
        System.arraycopy(fields, STRIDE * --size, fields, STRIDE * action, STRIDE);
    }

    void setWindow(int action, long first, long last) {
        fields[STRIDE * action + FIRST] = first;
        fields[STRIDE * action + LAST] = last;
    }

    long first(int action) {
        return fields[STRIDE * action + FIRST];
    }

    long last(int action) {
        return fields[STRIDE * action + LAST];
    }

    long priority(int action) {
        return fields[STRIDE * action + PRIORITY];
    }

    void copyEdges(int action, List<CompiledEdge> target) {
        target.clear();
        for (long at = fields[STRIDE * action + EDGES_FROM]; at < fields[STRIDE * action + EDGES_TO]; at++) {
            target.add(edges.get((int) at));
        }
    }

    /** The number of edges of all actions that have been added. */
    int edgeCount() {
        return edges.size();
    }
}
