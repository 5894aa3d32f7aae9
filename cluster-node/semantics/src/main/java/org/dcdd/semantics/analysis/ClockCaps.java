package org.dcdd.semantics.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Range;
import org.dcdd.zone.Bounds;

/**
 * The <em>cap</em> of each clock in a discrete encoding of time: the value from which on all values are equivalent. For
 * integer time and closed constraints it is the larger of L and U + 1. A clock that matters to only one process is
 * <em>owned</em> by it, and its cap depends on that process's location. Capping loses clock differences, so each
 * difference that the model compares is kept as a separate number.
 *
 * <p>For regions, values count in halves of a unit that divides all constants: an even value is a whole number, and an
 * odd one the open interval after it. The cap is then the first half beyond both L and U. A clock that reaches it is
 * <em>shielded</em>, and takes one highest value that all clocks share.
 */
public final class ClockCaps {
    public static final int NO_OWNER = -1;

    /** {@code left - right}, with {@code left > right}. A value outside the range is equivalent to its nearer end. */
    public record Difference(int left, int right, Range range) {}

    private final LocationRequirements requirements;
    private final boolean countsHalves;
    private final int unit;
    private final int[] owners;
    private final int[] highest;
    private final List<Difference> differences;

    ClockCaps(LocationRequirements requirements, boolean countsHalves, int unit) {
        this.unit = unit;
        this.countsHalves = countsHalves;
        this.requirements = requirements;
        owners = new int[requirements.dimension];
        highest = new int[requirements.dimension];
        Arrays.fill(owners, NO_OWNER);
        Arrays.setAll(highest, clock -> capOf(requirements.anywhere, clock));
        if (countsHalves) {
            int shielded = Arrays.stream(highest).max().orElse(0);
            Arrays.setAll(highest, clock -> highest[clock] == 0 ? 0 : shielded);
        }
        BitSet shared = new BitSet();
        for (int process = 0; process < requirements.ofProcess.size(); process++) {
            for (ClockRequirements location : requirements.ofProcess.get(process)) {
                for (int clock : location.bounds.keySet()) {
                    shared.set(clock, shared.get(clock) || (owners[clock] != NO_OWNER && owners[clock] != process));
                    owners[clock] = process;
                }
            }
        }
        Map<List<Integer>, Range> ranges = new LinkedHashMap<>();
        for (DiagonalConstraint diagonal : requirements.anywhere.diagonals) {
            ranges.merge(
                    List.of(diagonal.left(), diagonal.right()),
                    new Range(Bounds.value(diagonal.first()) - 1, Bounds.value(diagonal.last()) + 1),
                    Range::hull);
            shared.set(diagonal.left());
            shared.set(diagonal.right());
        }
        shared.stream().forEach(clock -> owners[clock] = NO_OWNER);
        differences = ranges.entrySet().stream()
                .map(pair -> new Difference(pair.getKey().get(0), pair.getKey().get(1), pair.getValue()))
                .toList();
    }

    private int capOf(ClockRequirements local, int clock) {
        Precision.Bound bound = local.bounds.get(clock);
        if (bound == null) {
            return 0;
        }
        return countsHalves ? 2 * Math.max(0, bound.larger()) / unit + 1 : Math.max(bound.lower(), bound.upper() + 1);
    }

    public int unit() {
        return unit;
    }

    public boolean countsHalves() {
        return countsHalves;
    }

    /** The cap that is valid in all locations. It is 0 for a clock that never matters. */
    public int highest(int clock) {
        return highest[clock];
    }

    public int owner(int clock) {
        return owners[clock];
    }

    /** The cap while the clock's owner is in a location. */
    public int at(int clock, int location) {
        return Math.max(
                capOf(requirements.everywhere, clock),
                capOf(requirements.ofProcess.get(owners[clock]).get(location), clock));
    }

    public List<Difference> differences() {
        return differences;
    }
}
