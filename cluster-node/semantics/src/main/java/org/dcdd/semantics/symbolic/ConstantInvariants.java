package org.dcdd.semantics.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.LongArrayList;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;

/**
 * Precomputes the invariants that consist only of constant bounds on fixed clocks, as most do. They are stored in
 * columns, so that one branch-free loop collects all those of a discrete state.
 */
final class ConstantInvariants {
    /** The flag of an urgent or committed location. */
    static final int STOPS_TIME = 1;

    /** The flag of a location whose invariant is not precomputed, and must be evaluated. */
    static final int COMPUTED = 2;

    /** A longer invariant is precomputed only in a small process, since a column takes a word per location. */
    private static final int MAX_COLUMNS = 16;

    private static final int WORDS_OF_A_SMALL_PROCESS = 1 << 12;

    /** A word for each location of one process. */
    @SuppressWarnings("ArrayRecordComponent") // Columns are never compared.
    private record Column(int locationIndex, long[] words) {
        long at(int[] discrete) {
            return words[discrete[locationIndex]];
        }
    }

    /** Each process has a column for each constraint of its longest invariant. Shorter ones are padded with 0. */
    private final Column[] constraints;

    /** One column for each process in which some location has a flag. */
    private final Column[] flags;

    /** An invariant with a constant above the ceiling is left to the evaluation, which reports it. */
    ConstantInvariants(Network network, int ceiling) {
        List<Column> constraintColumns = new ArrayList<>();
        List<Column> flagColumns = new ArrayList<>();
        for (int process = 0; process < network.processes().size(); process++) {
            List<Automaton.Location> locations =
                    network.processes().get(process).locations();
            int index = network.locationIndex(process);
            int first = constraintColumns.size();
            long[] locationFlags = new long[locations.size()];
            for (int at = 0; at < locations.size(); at++) {
                LongArrayList fixed = new LongArrayList();
                boolean isFixed =
                        addIfFixed(locations.get(at).invariant(), Math.min(ceiling, Bounds.MAX_CONSTANT), fixed)
                                && fixed.size() <= Math.max(MAX_COLUMNS, WORDS_OF_A_SMALL_PROCESS / locations.size());
                locationFlags[at] = (isFixed ? 0 : COMPUTED)
                        | (locations.get(at).urgency() == Automaton.Urgency.NONE ? 0 : STOPS_TIME);
                for (int column = 0; isFixed && column < fixed.size(); column++) {
                    if (first + column == constraintColumns.size()) {
                        constraintColumns.add(new Column(index, new long[locations.size()]));
                    }
                    constraintColumns.get(first + column).words[at] = fixed.getLong(column);
                }
            }
            if (!Arrays.equals(locationFlags, new long[locationFlags.length])) {
                flagColumns.add(new Column(index, locationFlags));
            }
        }
        constraints = constraintColumns.toArray(new Column[0]);
        flags = flagColumns.toArray(new Column[0]);
    }

    private static boolean addIfFixed(Condition condition, int limit, LongArrayList packed) {
        if (condition instanceof Condition.All all) {
            return all.operands().stream().allMatch(operand -> addIfFixed(operand, limit, packed));
        }
        if (condition instanceof Condition.ClockBound atom
                && atom.left().isFixed()
                && atom.right().isFixed()
                && atom.left().base() != atom.right().base()
                && atom.bound() instanceof Expr.Constant constant
                && Math.abs((long) constant.value()) <= limit) {
            int bound = atom.strict() ? Bounds.lessThan(constant.value()) : Bounds.atMost(constant.value());
            packed.addLong(Constraints.pack(atom.left().base(), atom.right().base(), bound));
            return true;
        }
        return condition.equals(Condition.always());
    }

    /** The union of the flags of the state's locations. */
    int flagsAt(int[] discrete) {
        long all = 0;
        for (Column column : flags) {
            all |= column.at(discrete);
        }
        return (int) all;
    }

    /** Adds the state's invariant, which must not be {@link #COMPUTED}. */
    void addTo(int[] discrete, Constraints result) {
        for (Column column : constraints) {
            result.addUnlessZero(column.at(discrete));
        }
    }
}
