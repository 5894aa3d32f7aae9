package org.dcdd.zone;

import static org.dcdd.zone.Bounds.INFINITY;
import static org.dcdd.zone.Bounds.ZERO;

/**
 * Extrapolates zones by the operator Extra<sup>+</sup><sub>LU</sub> of Behrmann, Bouyer, Larsen and Pelánek. The
 * operator adds only valuations that the zone simulates, and has finitely many results, so a search terminates.
 *
 * <p>No full closure is needed afterwards. An unchanged cell is still tight. A clock above its L loses its whole row,
 * so no path leaves it. A clock above its U keeps only its lower bound, so all paths to it run through clock 0.
 */
public final class Extrapolator {
    private static final Constraints NO_CONSTRAINTS = new Constraints();

    private final int dimension;
    private final int[] unconstrained;

    /** All clocks: first the {@link #keptColumns} that are not above their U, then those that are. */
    private final int[] columns;

    private final int[] keptRows;
    private final int[] loosenedRows;
    private int keptColumns;

    public Extrapolator(int dimension) {
        this.dimension = dimension;
        unconstrained = Dbm.unconstrained(dimension).cells;
        columns = new int[dimension];
        keptRows = new int[dimension];
        loosenedRows = new int[dimension];
    }

    public void extrapolate(Dbm zone, LuBounds bounds) {
        extrapolate(zone, NO_CONSTRAINTS, false, bounds);
    }

    /**
     * Optionally delays, adds an invariant's upper bounds, and extrapolates. Fusing the three saves the work on rows
     * that extrapolation drops. The zone must have passed {@link Dbm#constrainExceptUpperBounds}.
     */
    public void extrapolate(Dbm zone, Constraints invariant, boolean delays, LuBounds bounds) {
        int kept = dropRowsAboveLower(zone, bounds);
        applyUpperBounds(zone, kept, invariant, delays);
        partitionColumns(zone, bounds);
        int loosened = 0;
        for (int index = 0; index < kept; index++) {
            int row = keptRows[index];
            if (loosenRow(zone.cells, row, Bounds.atMost(bounds.lower[row]))) {
                loosenedRows[loosened++] = row;
            }
        }
        if (loosened > 0) {
            closeRows(zone.cells, loosened);
        }
        for (int index = 0; index < kept && keptColumns < dimension; index++) {
            deriveDroppedColumns(zone.cells, keptRows[index]);
        }
    }

    /** Drops the rows of clocks above their L, adjacent ones in one copy. Lists and counts the other rows. */
    private int dropRowsAboveLower(Dbm zone, LuBounds bounds) {
        int kept = 0;
        int firstDropped = 1;
        for (int row = 1; row <= dimension; row++) {
            if (row < dimension && LuBounds.exceeds(zone, row, bounds.lower[row])) {
                continue;
            }
            if (firstDropped < row) {
                int start = firstDropped * dimension;
                System.arraycopy(unconstrained, start, zone.cells, start, row * dimension - start);
            }
            firstDropped = row + 1;
            keptRows[kept++] = row;
        }
        // The last entry is the sentinel row, one past the end.
        return kept - 1;
    }

    private void applyUpperBounds(Dbm zone, int kept, Constraints invariant, boolean delays) {
        int upperBound = INFINITY;
        for (int index = 0; index < kept; index++) {
            int row = keptRows[index];
            upperBound = index > 0 && zone.haveFixedDistance(row, keptRows[index - 1])
                    ? Bounds.addToAny(upperBound, zone.bound(row, keptRows[index - 1]))
                    : zone.impliedUpperBound(row, invariant);
            zone.applyUpperBound(row, upperBound, delays);
        }
    }

    private void partitionColumns(Dbm zone, LuBounds bounds) {
        keptColumns = 1;
        for (int clock = 1, back = dimension; clock < dimension; clock++) {
            if (LuBounds.exceeds(zone, clock, bounds.upper[clock])) {
                zone.cells[clock] = Math.min(ZERO, Bounds.lessThan(-bounds.upper[clock]));
                columns[--back] = clock;
            } else {
                columns[keptColumns++] = clock;
            }
        }
    }

    /** Drops the bounds above the limit, and returns whether the row must be closed again. */
    private boolean loosenRow(int[] cells, int row, int limit) {
        if (cells[row * dimension] <= limit) {
            // No clock is negative, so no difference exceeds the clock's upper bound.
            return false;
        }
        boolean loosened = false;
        for (int index = 0; index < keptColumns; index++) {
            int cell = row * dimension + columns[index];
            if (cells[cell] > limit && cells[cell] != INFINITY) {
                cells[cell] = INFINITY;
                loosened = true;
            }
        }
        return loosened;
    }

    private void closeRows(int[] cells, int count) {
        for (int step = 0; step < keptColumns; step++) {
            int via = columns[step];
            for (int index = 0; index < count; index++) {
                int row = loosenedRows[index];
                int toVia = cells[row * dimension + via];
                if (toVia != INFINITY && via != row) {
                    tightenKeptColumns(cells, row * dimension, toVia, via * dimension);
                }
            }
        }
    }

    private void tightenKeptColumns(int[] cells, int target, int toVia, int source) {
        for (int index = 0; index < keptColumns; index++) {
            int column = columns[index];
            int onward = cells[source + column];
            if (onward != INFINITY && Bounds.sum(toVia, onward) < cells[target + column]) {
                cells[target + column] = Bounds.add(toVia, onward);
            }
        }
    }

    private void deriveDroppedColumns(int[] cells, int row) {
        int upperBound = cells[row * dimension];
        for (int index = keptColumns; index < dimension; index++) {
            cells[row * dimension + columns[index]] = Bounds.addToAny(upperBound, cells[columns[index]]);
        }
        cells[row * dimension + row] = ZERO;
    }
}
