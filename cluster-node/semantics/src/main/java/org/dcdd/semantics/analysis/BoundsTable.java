package org.dcdd.semantics.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.dcdd.model.Network;
import org.dcdd.zone.LuBounds;

/**
 * Looks up the L and U of every clock in a discrete state. Most clocks matter to one process only, and cost one
 * look-up. A shared clock takes the maximum over the processes that it matters to.
 */
final class BoundsTable {
    /** The L and U of one clock, interleaved, for each location of one process. */
    private static final class Column {
        final int clock;
        final int locationIndex;
        final int[] bounds;

        Column(int clock, int locationIndex, int locations, LuBounds everywhere) {
            this.clock = clock;
            this.locationIndex = locationIndex;
            this.bounds = new int[2 * locations];
            Arrays.setAll(bounds, at -> at % 2 == 0 ? everywhere.lower(clock) : everywhere.upper(clock));
        }
    }

    private final LuBounds everywhere;
    private final Column[] firstColumns;
    private final Column[] furtherColumns;

    /** Builds the table from {@code local}: by process and location, the bounds of the clocks that matter there. */
    BoundsTable(Network network, LuBounds everywhere, List<List<Map<Integer, Precision.Bound>>> local) {
        this.everywhere = everywhere;
        Map<Integer, Column> first = new TreeMap<>();
        List<Column> further = new ArrayList<>();
        for (int process = 0; process < local.size(); process++) {
            for (Column column : columnsOf(network.locationIndex(process), local.get(process))) {
                if (first.putIfAbsent(column.clock, column) != null) {
                    further.add(column);
                }
            }
        }
        firstColumns = first.values().toArray(Column[]::new);
        furtherColumns = further.toArray(Column[]::new);
    }

    private Iterable<Column> columnsOf(int locationIndex, List<Map<Integer, Precision.Bound>> locations) {
        Map<Integer, Column> columns = new TreeMap<>();
        Function<Integer, Column> newColumn = clock -> new Column(clock, locationIndex, locations.size(), everywhere);
        for (int location = 0; location < locations.size(); location++) {
            int at = 2 * location;
            locations.get(location).forEach((clock, bound) -> {
                int[] bounds = columns.computeIfAbsent(clock, newColumn).bounds;
                bounds[at] = Math.max(bounds[at], bound.lower());
                bounds[at + 1] = Math.max(bounds[at + 1], bound.upper());
            });
        }
        return columns.values();
    }

    void boundsAt(int[] discrete, LuBounds result) {
        if (firstColumns.length < everywhere.clockCount()) {
            result.set(everywhere);
        }
        for (Column column : firstColumns) {
            int at = 2 * discrete[column.locationIndex];
            result.set(column.clock, column.bounds[at], column.bounds[at + 1]);
        }
        for (Column column : furtherColumns) {
            int at = 2 * discrete[column.locationIndex];
            result.raise(column.clock, column.bounds[at], column.bounds[at + 1]);
        }
    }
}
