package org.dcdd.engine.saturation.encoding;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orders the vertices of a hypergraph so that those of each edge lie close together. The FORCE heuristic repeatedly
 * moves each vertex to the mean of its edges' centres. It finds only a local optimum, so it starts from three orders.
 *
 * <p>A <em>hub</em>, such as a lock that every process uses, cannot be close to all its neighbours. It goes to the top,
 * where at worst it multiplies the diagram by the number of its values. At the bottom, the levels above would have to
 * remember every set of values that it may have.
 */
final class Hypergraph {
    private static final int ROUNDS = 40;
    private static final int MIN_HUB_EDGES = 6;
    private static final int SMALL_EDGE = 8;

    private final int size;
    private final List<Integer> hubs;
    private final List<List<Integer>> edges;
    private final List<List<Integer>> edgesAt;

    Hypergraph(int size, List<List<Integer>> allEdges) {
        this.size = size;
        this.hubs = hubsOf(size, withSeveralVertices(allEdges.stream()));
        Set<Integer> leftOut = Set.copyOf(hubs);
        this.edges = withSeveralVertices(allEdges.stream()
                .map(edge -> edge.stream()
                        .filter(vertex -> !leftOut.contains(vertex))
                        .toList()));
        this.edgesAt = ImmutableLists.tabulate(size, vertex -> new ArrayList<>());
        IntStream.range(0, edges.size())
                .forEach(edge ->
                        edges.get(edge).forEach(vertex -> edgesAt.get(vertex).add(edge)));
    }

    private static List<List<Integer>> withSeveralVertices(Stream<List<Integer>> edges) {
        return edges.filter(edge -> edge.size() > 1).distinct().toList();
    }

    private static List<Integer> hubsOf(int size, List<List<Integer>> edges) {
        int[] degrees = new int[size];
        edges.stream()
                .filter(edge -> edge.size() <= SMALL_EDGE)
                .flatMap(List::stream)
                .forEach(vertex -> degrees[vertex]++);
        int median = Arrays.stream(degrees).sorted().toArray()[size / 2];
        int minDegree = Math.max(Math.max(MIN_HUB_EDGES, size / 8), 3 * median);
        return ImmutableLists.indicesWhere(size, vertex -> degrees[vertex] >= minDegree);
    }

    List<Integer> hubs() {
        return hubs;
    }

    /** Returns the best order found, from the top down. */
    List<Integer> order() {
        List<Integer> declared = ImmutableLists.indicesWhere(size, vertex -> !hubs.contains(vertex));
        List<Integer> best = declared;
        double leastCost = cost(best);
        for (List<Integer> start : List.of(declared, traversal(declared, true), traversal(declared, false))) {
            List<Integer> order = start;
            for (int round = 0; round <= ROUNDS; round++, order = forceRound(order)) {
                double cost = cost(order);
                if (cost < leastCost) {
                    best = order;
                    leastCost = cost;
                }
            }
        }

        return Stream.concat(hubs.stream(), best.stream()).toList();
    }

    private int[] positionsIn(List<Integer> order) {
        int[] positions = new int[size];
        IntStream.range(0, order.size()).forEach(position -> positions[order.get(position)] = position);
        return positions;
    }

    /** Sums the square roots of the spans, so a ring keeps one long edge and is not folded to double all others. */
    private double cost(List<Integer> order) {
        int[] positions = positionsIn(order);
        double cost = 0;
        for (List<Integer> edge : edges) {
            int first = size;
            int last = 0;
            for (int vertex : edge) {
                first = Math.min(first, positions[vertex]);
                last = Math.max(last, positions[vertex]);
            }
            cost += Math.sqrt(last - first);
        }
        return cost;
    }

    /** Runs one round of FORCE, in which a small edge has more weight than a large one. */
    private List<Integer> forceRound(List<Integer> order) {
        int[] positions = positionsIn(order);
        double[] centreSums = new double[size];
        double[] weights = new double[size];
        for (List<Integer> edge : edges) {
            double centre = 0;
            for (int vertex : edge) {
                centre += (double) positions[vertex] / edge.size();
            }
            for (int vertex : edge) {
                centreSums[vertex] += centre / edge.size();
                weights[vertex] += 1.0 / edge.size();
            }
        }
        return order.stream()
                .sorted(Comparator.comparingDouble(
                        vertex -> weights[vertex] == 0 ? positions[vertex] : centreSums[vertex] / weights[vertex]))
                .toList();
    }

    /** Orders depth-first or breadth-first. Neighbours with few edges come first, as they lead nowhere else. */
    private List<Integer> traversal(List<Integer> vertices, boolean depthFirst) {
        Comparator<Integer> byDegree =
                Comparator.comparingInt(vertex -> edgesAt.get(vertex).size());
        Comparator<Integer> neighbourOrder =
                depthFirst ? byDegree.thenComparing(Comparator.naturalOrder()).reversed() : byDegree;
        Set<Integer> visited = new LinkedHashSet<>();
        BitSet followed = new BitSet();
        Deque<Integer> waiting = new ArrayDeque<>();
        for (int start : vertices.stream().sorted(byDegree).toList()) {
            for (waiting.add(start); !waiting.isEmpty(); ) {
                int vertex = waiting.remove();
                if (visited.add(vertex)) {
                    List<Integer> next = edgesAt.get(vertex).stream()
                            .filter(edge -> !followed.get(edge))
                            .flatMap(edge -> edges.get(edge).stream())
                            .sorted(neighbourOrder)
                            .toList();
                    edgesAt.get(vertex).forEach(followed::set);
                    next.forEach(depthFirst ? waiting::addFirst : waiting::addLast);
                }
            }
        }
        return List.copyOf(visited);
    }
}
