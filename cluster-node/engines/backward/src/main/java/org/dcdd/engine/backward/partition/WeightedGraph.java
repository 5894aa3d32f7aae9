package org.dcdd.engine.backward.partition;

import java.util.Arrays;
import java.util.function.Consumer;

/** An undirected graph with a weight on each vertex and each edge. An edge is stored at both its ends, as two arcs. */
public final class WeightedGraph {
    /** The weights of the vertices. The caller may change them between partitions. */
    public final long[] weights;

    /** The first arc of each vertex. Its arcs end where those of the next vertex begin. */
    final int[] firstArc;

    final int[] heads;
    final int[] edgeWeights;

    /** Receives edges. The weights of parallel edges add up, and self-loops are ignored. */
    @FunctionalInterface
    public interface EdgeSink {
        void accept(int one, int other, int edgeWeight);
    }

    /** @param edges called twice, and must list the same edges both times */
    public WeightedGraph(long[] weights, Consumer<EdgeSink> edges) {
        this.weights = weights;
        int[] ends = new int[weights.length + 1];
        edges.accept((one, other, edgeWeight) -> {
            ends[one + 1] += one == other ? 0 : 1;
            ends[other + 1] += one == other ? 0 : 1;
        });
        for (int vertex = 1; vertex < ends.length; vertex++) {
            ends[vertex] = Math.addExact(ends[vertex - 1], ends[vertex]);
        }
        heads = new int[ends[weights.length]];
        edgeWeights = new int[heads.length];
        edges.accept((one, other, edgeWeight) -> {
            if (one != other) {
                setArc(ends[one]++, other, edgeWeight);
                setArc(ends[other]++, one, edgeWeight);
            }
        });
        firstArc = new int[ends.length];
        joinParallelArcs(ends);
    }

    private void setArc(int arc, int head, int edgeWeight) {
        heads[arc] = head;
        edgeWeights[arc] = edgeWeight;
    }

    private void joinParallelArcs(int[] ends) {
        int[] arcTo = new int[size()];
        Arrays.fill(arcTo, -1);
        int kept = 0;
        for (int vertex = 0, arc = 0; vertex < size(); firstArc[++vertex] = kept) {
            for (; arc < ends[vertex]; arc++) {
                if (arcTo[heads[arc]] >= firstArc[vertex]) {
                    edgeWeights[arcTo[heads[arc]]] += edgeWeights[arc];
                } else {
                    arcTo[heads[arc]] = kept;
                    setArc(kept++, heads[arc], edgeWeights[arc]);
                }
            }
        }
    }

    int size() {
        return weights.length;
    }

    /** Returns the graph in which the vertices of each group are merged into one. */
    WeightedGraph contract(int[] groupOf, int groups) {
        long[] sums = new long[groups];
        for (int vertex = 0; vertex < size(); vertex++) {
            sums[groupOf[vertex]] += weights[vertex];
        }
        return new WeightedGraph(sums, sink -> {
            for (int vertex = 0; vertex < size(); vertex++) {
                for (int arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
                    if (heads[arc] > vertex) {
                        sink.accept(groupOf[vertex], groupOf[heads[arc]], edgeWeights[arc]);
                    }
                }
            }
        });
    }

    public long bytes() {
        return (long) (Long.BYTES + Integer.BYTES) * size() + 2L * Integer.BYTES * heads.length;
    }
}
