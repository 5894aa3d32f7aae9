package org.dcdd.zone;

import static org.dcdd.zone.Bounds.INFINITY;
import static org.dcdd.zone.Bounds.ZERO;

import java.util.Arrays;

/**
 * Widens zones by the operator Extra<sup>+</sup><sub>LU</sub> of Behrmann, Bouyer, Larsen and Pelánek. It adds only
 * valuations that the zone already simulates, and its results are finite in number, so that a search ends.
 *
 * <p>It closes only what it must. A cell that widening leaves alone is still tight. A clock above its L loses its whole
 * row, and no path leaves it. A clock above its U keeps only its lower bound, so every path to it runs through clock 0.
 */
public final class Extrapolator {
    private final boolean[] aboveLower;
    private final boolean[] aboveUpper;
    private final int[] loosenedRows;

    public Extrapolator(int dimension) {
        aboveLower = new boolean[dimension];
        aboveUpper = new boolean[dimension];
        loosenedRows = new int[dimension];
    }

    public void widen(Dbm zone, LuBounds bounds) {
        int dimension = zone.dimension;
        boolean anyAboveUpper = false;
        for (int clock = 1; clock < dimension; clock++) {
            aboveLower[clock] = LuBounds.exceeds(zone, clock, bounds.lower[clock]);
            aboveUpper[clock] = LuBounds.exceeds(zone, clock, bounds.upper[clock]);
            if (aboveUpper[clock]) {
                zone.cells[clock] = Math.min(ZERO, Bounds.lessThan(-bounds.upper[clock]));
                anyAboveUpper = true;
            }
        }
        int loosened = 0;
        for (int row = 1; row < dimension; row++) {
            if (aboveLower[row]) {
                Arrays.fill(zone.cells, row * dimension, (row + 1) * dimension, INFINITY);
                zone.cells[row * dimension + row] = ZERO;
            } else if (loosenRow(zone, row, Bounds.atMost(bounds.lower[row]))) {
                loosenedRows[loosened++] = row;
            }
        }
        closeRows(zone, loosened);
        if (anyAboveUpper) {
            for (int row = 1; row < dimension; row++) {
                zone.tightenRow(row, zone.bound(row, 0), 0);
            }
        }
    }

    /** Tells whether the row lost a bound that a path through another clock may restore. */
    private boolean loosenRow(Dbm zone, int row, int limit) {
        boolean loosened = false;
        int start = row * zone.dimension;
        for (int column = 0; column < zone.dimension; column++) {
            int bound = zone.cells[start + column];
            if (column != row && bound != INFINITY && (aboveUpper[column] || bound > limit)) {
                zone.cells[start + column] = INFINITY;
                loosened |= !aboveUpper[column];
            }
        }
        return loosened;
    }

    private void closeRows(Dbm zone, int count) {
        for (int via = 0; count > 0 && via < zone.dimension; via++) {
            if (!aboveLower[via] && !aboveUpper[via]) {
                for (int index = 0; index < count; index++) {
                    int row = loosenedRows[index];
                    zone.tightenRow(row, zone.bound(row, via), via);
                }
            }
        }
    }
}
