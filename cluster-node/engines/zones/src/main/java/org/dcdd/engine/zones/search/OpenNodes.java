package org.dcdd.engine.zones.search;

import java.util.Arrays;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.diagram.memory.IntArena;

/**
 * The nodes of one {@link LivenessShard} that are not yet ruled out, and the edges that lead to them. A node is found
 * by its state and its zone's number. Numbers of removed nodes and edges are reused.
 */
final class OpenNodes {
    static final int NONE = -1;

    /** The positions of a node's words. */
    static final class Field {
        /** {@link #NONE} if the node has been removed. */
        static final int STATE = 0;

        static final int ZONE = 1;

        /** The edges from it to open nodes. It is 0 until the node is expanded. */
        static final int OPEN_SUCCESSORS = 2;

        /** During a cycle check, those of the open successors that have not been peeled. */
        static final int UNPEELED_SUCCESSORS = 3;

        /** Its entry in the index of covering zones, or {@link #NONE}. */
        static final int ENTRY = 4;

        /** The first of the nodes that it covers. They are not expanded, and are ruled out with it. */
        static final int FIRST_COVERED = 5;

        static final int NEXT_COVERED = 6;

        static final int FIRST_EDGE = 7;

        /** The next node in its hash chain, or in the list of removed nodes. */
        static final int NEXT = 8;

        private Field() {}
    }

    private static final int NODE_WORDS = Field.NEXT + 1;

    // The words of an edge.
    private static final int SOURCE_SHARD = 0;
    private static final int SOURCE = 1;
    private static final int NEXT_EDGE = 2;
    private static final int EDGE_WORDS = 3;

    private final IntArena nodes = new IntArena();
    private final IntArena edges = new IntArena();
    private int[] chains = {NONE, NONE};
    private int firstFreeNode = NONE;
    private int firstFreeEdge = NONE;
    private int end;
    private int size;

    int find(int state, int zone) {
        int node = chains[chainOf(state, zone)];
        while (node != NONE && (get(node, Field.STATE) != state || get(node, Field.ZONE) != zone)) {
            node = get(node, Field.NEXT);
        }
        return node;
    }

    int add(int state, int zone) {
        int node = firstFreeNode;
        if (node == NONE) {
            node = end++;
            nodes.allocate(NODE_WORDS);
        } else {
            firstFreeNode = get(node, Field.NEXT);
        }
        set(node, Field.STATE, state);
        set(node, Field.ZONE, zone);
        set(node, Field.OPEN_SUCCESSORS, 0);
        set(node, Field.ENTRY, NONE);
        set(node, Field.FIRST_COVERED, NONE);
        set(node, Field.FIRST_EDGE, NONE);
        chain(node);
        if (++size > chains.length) {
            growChains();
        }
        return node;
    }

    /** Removes the node and the edges that lead to it. */
    void remove(int node) {
        for (int edge = firstEdgeTo(node), next; edge != NONE; edge = next) {
            next = nextEdge(edge);
            edges.set((long) edge + NEXT_EDGE, firstFreeEdge);
            firstFreeEdge = edge;
        }
        int chain = chainOf(get(node, Field.STATE), get(node, Field.ZONE));
        if (chains[chain] == node) {
            chains[chain] = get(node, Field.NEXT);
        } else {
            int previous = chains[chain];
            while (get(previous, Field.NEXT) != node) {
                previous = get(previous, Field.NEXT);
            }
            set(previous, Field.NEXT, get(node, Field.NEXT));
        }
        set(node, Field.STATE, NONE);
        set(node, Field.NEXT, firstFreeNode);
        firstFreeNode = node;
        size--;
    }

    /** @param source a node of the source shard, or a negative number that names one of its starts */
    void addEdge(int sourceShard, int source, int target) {
        int edge = firstFreeEdge;
        if (edge == NONE) {
            edge = edges.allocateWithIntAddress(EDGE_WORDS);
        } else {
            firstFreeEdge = nextEdge(edge);
        }
        edges.set((long) edge + SOURCE_SHARD, sourceShard);
        edges.set((long) edge + SOURCE, source);
        edges.set((long) edge + NEXT_EDGE, firstEdgeTo(target));
        set(target, Field.FIRST_EDGE, edge);
    }

    int firstEdgeTo(int node) {
        return get(node, Field.FIRST_EDGE);
    }

    int nextEdge(int edge) {
        return edges.get((long) edge + NEXT_EDGE);
    }

    int sourceShardOf(int edge) {
        return edges.get((long) edge + SOURCE_SHARD);
    }

    int sourceOf(int edge) {
        return edges.get((long) edge + SOURCE);
    }

    int get(int node, int field) {
        return nodes.get((long) node * NODE_WORDS + field);
    }

    void set(int node, int field, int value) {
        nodes.set((long) node * NODE_WORDS + field, value);
    }

    /** Returns the field's new value. */
    int addTo(int node, int field, int difference) {
        int value = get(node, field) + difference;
        set(node, field, value);
        return value;
    }

    /** The first open node whose number is at least this, or {@link #NONE}. */
    int firstFrom(int number) {
        for (int node = number; node < end; node++) {
            if (get(node, Field.STATE) != NONE) {
                return node;
            }
        }
        return NONE;
    }

    int size() {
        return size;
    }

    long bytes() {
        return nodes.bytes() + edges.bytes() + (long) Integer.BYTES * chains.length;
    }

    private void chain(int node) {
        int chain = chainOf(get(node, Field.STATE), get(node, Field.ZONE));
        set(node, Field.NEXT, chains[chain]);
        chains[chain] = node;
    }

    private void growChains() {
        chains = new int[2 * chains.length];
        Arrays.fill(chains, NONE);
        for (int node = firstFrom(0); node != NONE; node = firstFrom(node + 1)) {
            chain(node);
        }
    }

    private int chainOf(int state, int zone) {
        return (int) Hashing.finish(Hashing.fold(state, zone)) & (chains.length - 1);
    }
}
