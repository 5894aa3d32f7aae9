package org.dcdd.engine.backward.partition;

import java.util.Arrays;

/**
 * A multilevel heuristic for the minimal cut. It contracts the strongest edges until the graph is small, divides that, and
 * mends the division at each step back.
 */
public final class GraphPartitioner {
    private static final int COARSEST_VERTICES_PER_PART = 32;
    private static final int NONE = -1;

    private GraphPartitioner() {}

    /**
     * The part of each vertex.
     *
     * @param shares the part of the total weight that each is to have; they add up to 1
     */
    public static int[] divide(WeightedGraph graph, double[] shares) {
        int[] parts = new int[graph.size()];
        int enough = COARSEST_VERTICES_PER_PART * shares.length;
        int[] pairOf = new int[graph.size()];
        int pairs = pairUp(graph, 2 * Arrays.stream(graph.weights).sum() / enough, pairOf);
        if (graph.size() > enough && pairs < graph.size() - graph.size() / 10) {
            int[] coarse = divide(graph.contract(pairOf, pairs), shares);
            Arrays.setAll(parts, vertex -> coarse[pairOf[vertex]]);
        }
        mend(graph, shares, parts);
        return parts;
    }

    /** Brings a division near its shares again, after the weights have changed. It moves few vertices. */
    public static void mend(WeightedGraph graph, double[] shares, int[] parts) {
        PartitionRefiner division = new PartitionRefiner(graph, shares, parts);
        division.balance();
        division.smooth();
    }

    /** Returns the number of pairs, of which some have only one vertex. */
    private static int pairUp(WeightedGraph graph, long heaviest, int[] pairOf) {
        Arrays.fill(pairOf, NONE);
        int pairs = 0;
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            if (pairOf[vertex] == NONE) {
                pairOf[mateOf(graph, vertex, heaviest, pairOf)] = pairs;
                pairOf[vertex] = pairs++;
            }
        }
        return pairs;
    }

    private static int mateOf(WeightedGraph graph, int vertex, long heaviest, int[] pairOf) {
        int mate = vertex;
        int strongest = 0;
        for (int arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
            int head = graph.heads[arc];
            if (pairOf[head] == NONE
                    && graph.strengths[arc] > strongest
                    && graph.weights[vertex] + graph.weights[head] <= heaviest) {
                mate = head;
                strongest = graph.strengths[arc];
            }
        }
        return mate;
    }
}
