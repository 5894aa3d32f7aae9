package org.dcdd.semantics.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.Range;
import org.dcdd.model.StateAccess;

/**
 * Gives one fixed value to each <em>dead</em> cell: one that no query reads, and that no process can read from its
 * location on before it has overwritten the cell itself. States that differ only in dead cells have the same runs and
 * the same faults, since every update is still executed. It is immutable.
 */
public final class DeadVariables {
    public static final DeadVariables NONE = new DeadVariables(new Group[0]);

    /** The analysis keeps a set of cells for each edge and location, so this bounds its memory. */
    private static final long MAX_EDGES_TIMES_CELLS = 1L << 28;

    /** A process that may read a cell from some of its locations on. */
    private record Reader(int locationIndex, BitSet locations) {}

    /** Cells that have the same readers, with their values while they are dead. */
    private static final class Group {
        final Reader[] readers;
        final int[] cells;
        final int[] values;

        Group(Network network, List<Reader> readers, List<Integer> cells) {
            this.readers = readers.toArray(Reader[]::new);
            this.cells = cells.stream().mapToInt(cell -> cell).toArray();
            this.values = cells.stream()
                    .mapToInt(cell -> nearestToZero(network.cells().get(cell).range()))
                    .toArray();
        }

        /** A group that was dead before the step usually is, and this is quicker to see than that it still is dead. */
        boolean isReset(int[] discrete) {
            for (int at = 0; at < cells.length; at++) {
                if (discrete[cells[at]] != values[at]) {
                    return false;
                }
            }
            return true;
        }

        boolean isLive(int[] discrete) {
            for (Reader reader : readers) {
                if (reader.locations().get(discrete[reader.locationIndex()])) {
                    return true;
                }
            }
            return false;
        }
    }

    private final Group[] groups;

    private DeadVariables(Group[] groups) {
        this.groups = groups;
    }

    /** @param isKept the cells to leave alone although they may be dead */
    public static DeadVariables of(Network network, List<Query> queries, IntPredicate isKept) {
        long size = network.processes().stream()
                .mapToLong(
                        process -> process.edges().size() + process.locations().size())
                .sum();
        if (size * network.cells().size() > MAX_EDGES_TIMES_CELLS) {
            return NONE;
        }
        LiveCells analysis = new LiveCells(network);
        BitSet candidates = writtenAndNotQueried(network, queries);
        Map<Integer, List<Reader>> readers = new HashMap<>();
        for (int process = 0; process < network.processes().size(); process++) {
            BitSet[] live = analysis.byLocation(network.processes().get(process));
            BitSet liveSomewhere = new BitSet();
            Arrays.stream(live).forEach(liveSomewhere::or);
            liveSomewhere.and(candidates);
            for (int cell : liveSomewhere.stream().toArray()) {
                BitSet locations = new BitSet();
                IntStream.range(0, live.length).filter(at -> live[at].get(cell)).forEach(locations::set);
                candidates.set(cell, locations.cardinality() < live.length);
                readers.computeIfAbsent(cell, unused -> new ArrayList<>())
                        .add(new Reader(network.locationIndex(process), locations));
            }
        }
        Map<List<Reader>, List<Integer>> byReaders = candidates.stream()
                .filter(cell -> network.cells().get(cell).metaVariable() == null && !isKept.test(cell))
                .boxed()
                .collect(Collectors.groupingBy(
                        cell -> readers.getOrDefault(cell, List.of()), LinkedHashMap::new, Collectors.toList()));
        return new DeadVariables(byReaders.entrySet().stream()
                .map(group -> new Group(network, group.getKey(), group.getValue()))
                .toArray(Group[]::new));
    }

    private static BitSet writtenAndNotQueried(Network network, List<Query> queries) {
        StateAccess updates = new StateAccess();
        network.edges().forEach(edge -> updates.with(edge.update()));
        BitSet cells = updates.cells().written();
        queries.forEach(
                query -> cells.andNot(new StateAccess().with(query).cells().used()));
        return cells;
    }

    /** Initial values would not do, since identical processes may have different ones. */
    private static int nearestToZero(Range range) {
        return Math.max(range.min(), Math.min(range.max(), 0));
    }

    /** Whether no cell is ever dead. */
    public boolean isEmpty() {
        return groups.length == 0;
    }

    public void reset(int[] discrete) {
        for (Group group : groups) {
            if (!group.isReset(discrete) && !group.isLive(discrete)) {
                for (int at = 0; at < group.cells.length; at++) {
                    discrete[group.cells[at]] = group.values[at];
                }
            }
        }
    }
}
