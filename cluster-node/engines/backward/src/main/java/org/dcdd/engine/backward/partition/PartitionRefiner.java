package org.dcdd.engine.backward.partition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/** Improves an assignment of vertices to parts, in place, by moving one vertex at a time. */
final class PartitionRefiner {
    /** The fraction by which a part's weight may miss its share, where that makes the cut smaller. */
    private static final double TOLERANCE = 0.03;

    private static final int MOST_PASSES = 8;

    private final WeightedGraph graph;
    private final int[] parts;

    /** For each part, by how much its weight exceeds its share. */
    private final double[] excess;

    private final double[] tolerance;

    /** A vertex, and by how much moving it would have reduced the cut when it was queued. */
    private record Candidate(int vertex, long gain) {}

    PartitionRefiner(WeightedGraph graph, double[] shares, int[] parts) {
        this.graph = graph;
        this.parts = parts;
        long total = Arrays.stream(graph.weights).sum();
        excess = Arrays.stream(shares).map(share -> -share * total).toArray();
        tolerance =
                Arrays.stream(shares).map(share -> TOLERANCE * share * total).toArray();
        for (int vertex = 0; vertex < parts.length; vertex++) {
            excess[parts[vertex]] += graph.weights[vertex];
        }
    }

    void balance() {
        for (int part = 0; part < excess.length; part++) {
            if (excess[part] < -tolerance[part]) {
                fill(part);
            }
        }
    }

    /** Grows a part at the expense of overweight ones, always taking the vertex with the highest gain. */
    private void fill(int part) {
        Queue<Candidate> queue = new PriorityQueue<>(
                Comparator.comparingLong(Candidate::gain).reversed().thenComparingInt(Candidate::vertex));
        long[] gains = new long[parts.length];
        for (int vertex = 0; vertex < parts.length; vertex++) {
            if (improvesBalance(vertex, part)) {
                gains[vertex] = gain(vertex, part);
                queue.add(new Candidate(vertex, gains[vertex]));
            }
        }
        while (excess[part] < 0 && !queue.isEmpty()) {
            int vertex = queue.remove().vertex();
            if (!improvesBalance(vertex, part)) {
                continue;
            }
            int origin = parts[vertex];
            move(vertex, part);
            for (int arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
                int head = graph.heads[arc];
                if (improvesBalance(head, part)) {
                    gains[head] += (parts[head] == origin ? 2L : 1L) * graph.edgeWeights[arc];
                    queue.add(new Candidate(head, gains[head]));
                }
            }
        }
    }

    private boolean improvesBalance(int vertex, int part) {
        double surplus = excess[parts[vertex]];
        return graph.weights[vertex] > 0 && surplus > 0 && graph.weights[vertex] < surplus - excess[part];
    }

    /** Moves each vertex to the part that it is most strongly connected to, as far as the tolerance allows. */
    void reduceCut() {
        long[] connectivity = new long[excess.length];
        boolean moved = true;
        for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
            moved = false;
            for (int vertex = 0; vertex < parts.length; vertex++) {
                int best = bestPartFor(vertex, connectivity);
                moved |= best != parts[vertex];
                move(vertex, best);
            }
        }
    }

    private int bestPartFor(int vertex, long[] connectivity) {
        Arrays.fill(connectivity, 0);
        for (int arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
            connectivity[parts[graph.heads[arc]]] += graph.edgeWeights[arc];
        }
        long weight = graph.weights[vertex];
        int best = parts[vertex];
        boolean mayLeave = excess[best] - weight >= -tolerance[best];
        for (int part = 0; mayLeave && part < connectivity.length; part++) {
            if (connectivity[part] > connectivity[best] && excess[part] + weight <= tolerance[part]) {
                best = part;
            }
        }
        return best;
    }

    private long gain(int vertex, int part) {
        long gain = 0;
        for (int arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
            int other = parts[graph.heads[arc]];
            gain += other == part ? graph.edgeWeights[arc] : other == parts[vertex] ? -graph.edgeWeights[arc] : 0;
        }
        return gain;
    }

    private void move(int vertex, int part) {
        excess[parts[vertex]] -= graph.weights[vertex];
        excess[part] += graph.weights[vertex];
        parts[vertex] = part;
    }
}
