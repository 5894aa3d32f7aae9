package org.dcdd.zone;

import static org.dcdd.zone.Bounds.INFINITY;
import static org.dcdd.zone.Bounds.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mutable zone, as a difference bound matrix (DBM). Cell {@code (i, j)} bounds {@code clock i - clock j}.
 *
 * <p>A zone is never empty and always <em>closed</em>: each cell is as tight as the others imply. An operation that
 * would empty it returns false instead. The operands of an operation must have the same dimension.
 */
public final class Dbm {
    final int dimension;
    final int[] cells;

    private Dbm(int dimension) {
        this.dimension = dimension;
        this.cells = new int[dimension * dimension];
    }

    /** The zone in which every clock is zero. */
    public static Dbm zero(int dimension) {
        Dbm zone = new Dbm(dimension);
        zone.setZero();
        return zone;
    }

    public static Dbm unconstrained(int dimension) {
        Dbm zone = new Dbm(dimension);
        zone.setUnconstrained();
        return zone;
    }

    public Dbm copy() {
        Dbm copy = new Dbm(dimension);
        copy.set(this);
        return copy;
    }

    public int dimension() {
        return dimension;
    }

    /** The bound on {@code left - right}. */
    public int bound(int left, int right) {
        return cells[left * dimension + right];
    }

    public void set(Dbm other) {
        System.arraycopy(other.cells, 0, cells, 0, cells.length);
    }

    /** The number of ints that {@link #copyTo} writes. */
    public int cellCount() {
        return cells.length;
    }

    public void copyTo(int[] target, int offset) {
        System.arraycopy(cells, 0, target, offset, cells.length);
    }

    /** Loads a zone that {@link #copyTo} has written. */
    public void copyFrom(int[] source, int offset) {
        System.arraycopy(source, offset, cells, 0, cells.length);
    }

    public void setZero() {
        Arrays.fill(cells, ZERO);
    }

    private void setUnconstrained() {
        Arrays.fill(cells, INFINITY);
        for (int clock = 0; clock < dimension; clock++) {
            cells[clock] = ZERO;
            cells[clock * dimension + clock] = ZERO;
        }
    }

    /** Sets this to the zone of the constraints. If they contradict, returns false and becomes unconstrained. */
    public boolean set(Constraints constraints) {
        setUnconstrained();
        for (int index = 0; index < constraints.size(); index++) {
            int cell = constraints.left(index) * dimension + constraints.right(index);
            cells[cell] = Math.min(cells[cell], Bounds.checked(constraints.bound(index)));
        }
        if (close()) {
            return true;
        }
        setUnconstrained();
        return false;
    }

    private boolean close() {
        for (int via = 0; via < dimension; via++) {
            for (int row = 0; row < dimension; row++) {
                tightenRow(row, bound(row, via), via);
                if (bound(row, row) < ZERO) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Tightens a row by the paths through {@code via}, which the row's clock reaches with the bound {@code toVia}. */
    void tightenRow(int row, int toVia, int via) {
        if (toVia == INFINITY) {
            return;
        }
        int[] matrix = cells;
        int target = row * dimension;
        int source = via * dimension;
        for (int column = 0; column < dimension; column++) {
            int onward = matrix[source + column];
            if (onward != INFINITY) {
                int path = Bounds.sum(toVia, onward);
                if (path < matrix[target + column]) {
                    matrix[target + column] = Bounds.checked(path);
                }
            }
        }
    }

    /** Whether some valuation satisfies this finite constraint. */
    public boolean admits(int left, int right, int bound) {
        return bound(right, left) > Bounds.complement(bound);
    }

    /** Whether every valuation satisfies all the constraints. */
    public boolean satisfies(Constraints constraints) {
        for (int index = 0; index < constraints.size(); index++) {
            if (bound(constraints.left(index), constraints.right(index)) > constraints.bound(index)) {
                return false;
            }
        }
        return true;
    }

    /** Adds a finite constraint by incremental closure. Returns false and changes nothing if it contradicts. */
    public boolean constrain(int left, int right, int bound) {
        if (bound >= bound(left, right)) {
            return true;
        }
        if (!admits(left, right, Bounds.checked(bound))) {
            return false;
        }
        for (int row = 0; row < dimension; row++) {
            int toRight = Bounds.addToAny(bound(row, left), bound);
            if (toRight < bound(row, right)) {
                tightenRow(row, toRight, right);
            }
        }
        return true;
    }

    /** Adds all the constraints. Returns false if they contradict the zone, and may then have added some. */
    public boolean constrain(Constraints constraints) {
        for (int index = 0; index < constraints.size(); index++) {
            if (!constrain(constraints.left(index), constraints.right(index), constraints.bound(index))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns whether the zone intersects all the constraints, but adds only those that are not upper bounds of single
     * clocks. A delay cannot repair a violated upper bound, so the caller can add those after the delay.
     */
    public boolean constrainExceptUpperBounds(Constraints constraints) {
        for (int index = 0; index < constraints.size(); index++) {
            int left = constraints.left(index);
            int right = constraints.right(index);
            if ((right != 0 || left == 0) && !constrain(left, right, constraints.bound(index))) {
                return false;
            }
        }
        return impliedUpperBound(0, constraints) >= ZERO;
    }

    /**
     * Applies {@link #impliedUpperBound} to one row, after an optional delay. A shortest path visits clock 0, where all
     * upper bounds lead, only once, so the row depends only on itself and row 0.
     */
    void applyUpperBound(int row, int upperBound, boolean delays) {
        if (upperBound < bound(row, 0)) {
            tightenRow(row, upperBound, 0);
        } else if (delays) {
            cells[row * dimension] = upperBound;
        }
    }

    /** The tightest upper bound on a clock that the zone's differences and the given upper bounds imply. */
    int impliedUpperBound(int clock, Constraints constraints) {
        int start = clock * dimension;
        int least = INFINITY;
        for (int index = 0; index < constraints.size(); index++) {
            int bounded = constraints.left(index);
            int toBounded = cells[start + bounded];
            if (constraints.right(index) == 0 && bounded != 0 && toBounded != INFINITY) {
                least = Math.min(least, Bounds.sum(toBounded, constraints.bound(index)));
            }
        }
        return least == INFINITY ? least : Bounds.checked(least);
    }

    /** Intersects with another zone. Returns false if they are disjoint, and may then have added some bounds. */
    public boolean constrain(Dbm other) {
        for (int cell = 0; cell < cells.length; cell++) {
            if (!constrain(cell / dimension, cell % dimension, other.cells[cell])) {
                return false;
            }
        }
        return true;
    }

    /** Lets any amount of time pass. */
    public void delay() {
        for (int clock = 1; clock < dimension; clock++) {
            cells[clock * dimension] = INFINITY;
        }
    }

    /** Lets time pass while the invariant holds. The zone must satisfy it already, so no closure is needed. */
    public void delay(Constraints invariant) {
        for (int clock = 1; clock < dimension; clock++) {
            cells[clock * dimension] = impliedUpperBound(clock, invariant);
        }
    }

    /** Lets time pass while some clocks are stopped. Gives the least zone that includes the exact result. */
    public void delayExcept(BitSet stopped) {
        for (int clock = stopped.nextClearBit(1); clock < dimension; clock = stopped.nextClearBit(clock + 1)) {
            for (int other = 0; other >= 0 && other < dimension; other = stopped.nextSetBit(other + 1)) {
                cells[clock * dimension + other] = INFINITY;
            }
        }
    }

    /** Sets a clock to {@code source + offset}, which must be at least 0. The source may be 0 or the clock itself. */
    public void assign(int clock, int source, int offset) {
        if (offset == 0) {
            copy(clock, source);
            return;
        }
        int ahead = Bounds.checked(Bounds.atMost(offset));
        int behind = Bounds.atMost(-offset);
        for (int other = 0; other < dimension; other++) {
            if (other != clock) {
                cells[clock * dimension + other] = Bounds.addToAny(bound(source, other), ahead);
                cells[other * dimension + clock] = Bounds.addToAny(bound(other, source), behind);
            }
        }
    }

    private void copy(int clock, int source) {
        int[] matrix = cells;
        for (int other = 0, row = 0; other < dimension; other++, row += dimension) {
            matrix[clock * dimension + other] = matrix[source * dimension + other];
            matrix[row + clock] = matrix[row + source];
        }
        matrix[clock * dimension + clock] = ZERO;
    }

    /** Whether the difference of two clocks is constant in the zone. Their rows then differ by that constant. */
    boolean haveFixedDistance(int clock, int other) {
        int ahead = bound(clock, other);
        return !Bounds.isStrict(ahead) && ahead + bound(other, clock) == 2 * ZERO;
    }

    public boolean includes(Dbm other) {
        for (int cell = 0; cell < cells.length; cell++) {
            if (other.cells[cell] > cells[cell]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dbm zone && Arrays.equals(cells, zone.cells);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(cells);
    }

    @Override
    public String toString() {
        Constraints constraints = MinimalConstraints.of(this);
        List<String> parts = new ArrayList<>();
        for (int index = 0; index < constraints.size(); index++) {
            int bound = constraints.bound(index);
            String relation = Bounds.isStrict(bound) ? "<" : "<=";
            parts.add("x" + constraints.left(index) + "-x" + constraints.right(index) + relation + Bounds.value(bound));
        }
        return parts.toString();
    }
}
