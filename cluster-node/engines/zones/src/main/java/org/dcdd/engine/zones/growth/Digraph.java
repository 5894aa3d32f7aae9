package org.dcdd.engine.zones.growth;

import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/** A growing directed graph whose nodes are numbered from 0, and some of whose edges are marked. */
final class Digraph {
    private static final int NONE = -1;

    /** Adjacency lists, chained through flat arrays. */
    private static final class Direction {
        final IntArrayList firstEdge = new IntArrayList();
        final IntArrayList nextEdge = new IntArrayList();
        final IntArrayList head = new IntArrayList();

        void add(int from, int to) {
            nextEdge.addInt(firstEdge.setInt(from, head.size()));
            head.addInt(to);
        }
    }

    private final Direction forward = new Direction();
    private final Direction backward = new Direction();
    private final BitSet marked = new BitSet();

    void addNode() {
        forward.firstEdge.addInt(NONE);
        backward.firstEdge.addInt(NONE);
    }

    void addEdge(int from, int to, boolean isMarked) {
        marked.set(forward.head.size(), isMarked);
        forward.add(from, to);
        backward.add(to, from);
    }

    /** The nodes that the start nodes reach (or, backwards, are reached from) within the allowed nodes. */
    BitSet closure(BitSet start, boolean forwards, BitSet allowed) {
        BitSet unseen = (BitSet) allowed.clone();
        start.stream().forEach(node -> visit(node, forwards ? forward : backward, unseen, new IntArrayList()));
        unseen.xor(allowed);
        return unseen;
    }

    /** Whether a cycle within these nodes has a marked edge. Finds components by Kosaraju's algorithm. */
    boolean hasMarkedCycle(BitSet within) {
        IntArrayList finished = new IntArrayList();
        BitSet unseen = (BitSet) within.clone();
        within.stream().forEach(node -> visit(node, forward, unseen, finished));
        unseen.or(within);
        int[] component = new int[forward.firstEdge.size()];
        IntArrayList members = new IntArrayList();
        for (int rank = finished.size(); rank > 0; rank--) {
            visit(finished.getInt(rank - 1), backward, unseen, members);
            while (!members.isEmpty()) {
                component[members.popInt()] = rank;
            }
        }
        return marked.stream()
                .anyMatch(edge -> within.get(forward.head.getInt(edge))
                        && component[forward.head.getInt(edge)] == component[backward.head.getInt(edge)]);
    }

    /** Searches the unseen nodes depth-first, and appends them to {@code finished} in post-order. */
    private static void visit(int root, Direction direction, BitSet unseen, IntArrayList finished) {
        if (!unseen.get(root)) {
            return;
        }
        unseen.clear(root);
        IntArrayList nodesAndEdges =
                new IntArrayList(new int[] {root, direction.firstEdge.getInt(root)}, 2, Integer.MIN_VALUE);
        while (!nodesAndEdges.isEmpty()) {
            int edge = nodesAndEdges.popInt();
            if (edge == NONE) {
                finished.addInt(nodesAndEdges.popInt());
                continue;
            }
            nodesAndEdges.pushInt(direction.nextEdge.getInt(edge));
            int next = direction.head.getInt(edge);
            if (unseen.get(next)) {
                unseen.clear(next);
                nodesAndEdges.pushInt(next);
                nodesAndEdges.pushInt(direction.firstEdge.getInt(next));
            }
        }
    }
}
