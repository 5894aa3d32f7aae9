package org.dcdd.engine.backward.partition;

import java.util.Arrays;

/**
 * Partitions a graph with a small cut, by a multilevel heuristic. It contracts the heaviest edges until the graph is
 * small, partitions that, and refines the partition as it undoes each contraction.
 */
public final class GraphPartitioner {
    private static final int COARSEST_VERTICES_PER_PART = 32;
    private static final int NONE = -1;

    private GraphPartitioner() {}

    /** Returns the part of each vertex. {@code shares} gives each part's share of the total weight, and sums to 1. */
    public static int[] partition(WeightedGraph graph, double[] shares) {
        int[] parts = new int[graph.size()];
        int enough = COARSEST_VERTICES_PER_PART * shares.length;
        int[] pairOf = new int[graph.size()];
        int pairs = match(graph, 2 * Arrays.stream(graph.weights).sum() / enough, pairOf);
        if (graph.size() > enough && pairs < graph.size() - graph.size() / 10) {
            int[] coarse = partition(graph.contract(pairOf, pairs), shares);
            Arrays.setAll(parts, vertex -> coarse[pairOf[vertex]]);
        }
        refine(graph, shares, parts);
        return parts;
    }

    /** Rebalances a partition in place, for example after the weights have changed. It moves few vertices. */
    public static void refine(WeightedGraph graph, double[] shares, int[] parts) {
        PartitionRefiner refiner = new PartitionRefiner(graph, shares, parts);
        refiner.balance();
        refiner.reduceCut();
    }

    /** Matches vertices along heavy edges. Returns the number of pairs, counting an unmatched vertex as one. */
    private static int match(WeightedGraph graph, long maxWeight, int[] pairOf) {
        Arrays.fill(pairOf, NONE);
        int pairs = 0;
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            if (pairOf[vertex] == NONE) {
                pairOf[mateOf(graph, vertex, maxWeight, pairOf)] = pairs;
                pairOf[vertex] = pairs++;
            }
        }
        return pairs;
    }

    private static int mateOf(WeightedGraph graph, int vertex, long maxWeight, int[] pairOf) {
        int mate = vertex;
        int heaviestEdge = 0;
        for (int arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
            int head = graph.heads[arc];
            if (pairOf[head] == NONE
                    && graph.edgeWeights[arc] > heaviestEdge
                    && graph.weights[vertex] + graph.weights[head] <= maxWeight) {
                mate = head;
                heaviestEdge = graph.edgeWeights[arc];
            }
        }
        return mate;
    }
}
