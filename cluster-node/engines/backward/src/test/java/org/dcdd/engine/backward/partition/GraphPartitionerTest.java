package org.dcdd.engine.backward.partition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphPartitionerTest {
    private static final int SIDE = 40;

    /** The vertex at each grid cell. The numbering is random, so that it gives the partitioner no hint. */
    private final List<Integer> vertexAt =
            IntStream.range(0, SIDE * SIDE).boxed().collect(Collectors.toList());

    private final long[] weights = new long[SIDE * SIDE];

    GraphPartitionerTest() {
        Collections.shuffle(vertexAt, new Random(1));
        Arrays.fill(weights, 1);
    }

    private void grid(WeightedGraph.EdgeSink sink) {
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            sink.accept(vertexAt.get(cell), vertexAt.get(cell % SIDE == 0 ? cell : cell - 1), 1);
            sink.accept(vertexAt.get(cell), vertexAt.get(cell < SIDE ? cell : cell - SIDE), 1);
        }
    }

    private int cut(int[] parts) {
        int[] cut = {0};
        grid((one, other, edgeWeight) -> cut[0] += parts[one] == parts[other] ? 0 : edgeWeight);
        return cut[0];
    }

    private void expectShares(int[] parts, double... shares) {
        for (int part = 0; part < shares.length; part++) {
            int wanted = part;
            double weight = IntStream.range(0, parts.length)
                    .filter(vertex -> parts[vertex] == wanted)
                    .mapToLong(vertex -> weights[vertex])
                    .sum();
            assertThat(weight / Arrays.stream(weights).sum()).isBetween(0.9 * shares[part], 1.1 * shares[part]);
        }
    }

    @Test
    void partitionsAGridIntoTheGivenSharesWithASmallCut() {
        for (double[] shares : new double[][] {{0.5, 0.5}, {0.25, 0.75}, {0.2, 0.3, 0.1, 0.4}}) {
            int[] parts = GraphPartitioner.partition(new WeightedGraph(weights, this::grid), shares);
            expectShares(parts, shares);
            assertThat(cut(parts)).isLessThan(2 * SIDE * (shares.length - 1));
        }
    }

    @Test
    void followsChangedWeightsByMovingFewVertices() {
        WeightedGraph graph = new WeightedGraph(weights, this::grid);
        double[] halves = {0.5, 0.5};
        int[] parts = GraphPartitioner.partition(graph, halves);
        int[] before = parts.clone();
        Arrays.setAll(weights, vertex -> before[vertex] == 0 ? 3 : 1);
        GraphPartitioner.refine(graph, halves, parts);
        expectShares(parts, halves);
        assertThat(IntStream.range(0, parts.length)
                        .filter(vertex -> parts[vertex] != before[vertex])
                        .count())
                .isLessThan(parts.length / 4);
    }
}
