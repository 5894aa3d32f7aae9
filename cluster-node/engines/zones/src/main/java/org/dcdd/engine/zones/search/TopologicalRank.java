package org.dcdd.engine.zones.search;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;

/**
 * Ranks a state by how far its processes have advanced, after Herbreteau and Tran. Locations are numbered in reverse
 * depth-first post-order, which is a topological order without the back edges. A state's rank is the sum.
 */
final class TopologicalRank {
    private final int firstLocation;
    private final int[][] numbers;

    TopologicalRank(Network network) {
        firstLocation = network.locationIndex(0);
        numbers = network.processes().stream().map(TopologicalRank::number).toArray(int[][]::new);
    }

    private static int[] number(Automaton process) {
        Map<Integer, List<Integer>> targets = process.edges().stream()
                .collect(Collectors.groupingBy(
                        Automaton.Edge::source, Collectors.mapping(Automaton.Edge::target, Collectors.toList())));
        int[] numbers = new int[process.locations().size()];
        int next = numbers.length;
        BitSet seen = new BitSet();
        Deque<Integer> path = new ArrayDeque<>();
        Deque<Iterator<Integer>> unvisited =
                new ArrayDeque<>(List.of(process.initial().iterator()));
        while (!path.isEmpty() || unvisited.getFirst().hasNext()) {
            if (!unvisited.getFirst().hasNext()) {
                unvisited.pop();
                numbers[path.pop()] = --next;
                continue;
            }
            int location = unvisited.getFirst().next();
            if (!seen.get(location)) {
                seen.set(location);
                path.push(location);
                unvisited.push(targets.getOrDefault(location, List.of()).iterator());
            }
        }
        return numbers;
    }

    int of(int[] discrete) {
        int sum = 0;
        for (int process = 0; process < numbers.length; process++) {
            sum += numbers[process][discrete[firstLocation + process]];
        }
        return sum;
    }
}
