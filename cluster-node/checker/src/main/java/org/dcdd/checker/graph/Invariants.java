package org.dcdd.checker.graph;

import java.util.List;
import org.agrona.collections.IntArrayList;
import org.dcdd.checker.analysis.LocationTable;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.zone.Bounds;

/** The invariants that are only constant bounds on fixed clocks, as most are, and so need not be evaluated. */
final class Invariants {
    /** A location is urgent or committed. */
    static final int STOPS_TIME = 1;

    /** A location has an invariant of another kind. */
    static final int COMPUTED = 2;

    final LocationTable fixed;

    private final int firstLocation;
    private final int[][] traits;

    /** @param ceiling a larger constant is left to the evaluation, which reports it */
    Invariants(Network network, int ceiling) {
        firstLocation = network.locationIndex(0);
        traits = new int[network.processes().size()][];
        int[][][] rows = new int[traits.length][][];
        for (int process = 0; process < traits.length; process++) {
            List<Automaton.Location> locations =
                    network.processes().get(process).locations();
            traits[process] = new int[locations.size()];
            rows[process] = new int[locations.size()][];
            for (int at = 0; at < locations.size(); at++) {
                IntArrayList triples = new IntArrayList();
                boolean isFixed =
                        addIfFixed(locations.get(at).invariant(), Math.min(ceiling, Bounds.MAX_CONSTANT), triples);
                rows[process][at] = triples.toIntArray();
                traits[process][at] = (isFixed ? 0 : COMPUTED)
                        | (locations.get(at).urgency() == Automaton.Urgency.NONE ? 0 : STOPS_TIME);
            }
        }
        fixed = new LocationTable(network, rows);
    }

    private static boolean addIfFixed(Condition condition, int limit, IntArrayList triples) {
        if (condition instanceof Condition.All all) {
            return all.operands().stream().allMatch(operand -> addIfFixed(operand, limit, triples));
        }
        if (condition instanceof Condition.ClockBound atom
                && atom.left().isFixed()
                && atom.right().isFixed()
                && atom.left().base() != atom.right().base()
                && atom.bound() instanceof Expr.Constant constant
                && Math.abs((long) constant.value()) <= limit) {
            triples.addInt(atom.left().base());
            triples.addInt(atom.right().base());
            triples.addInt(atom.strict() ? Bounds.lessThan(constant.value()) : Bounds.atMost(constant.value()));
            return true;
        }
        return condition.equals(Condition.always());
    }

    /** Those of all the state's locations together. */
    int traitsAt(int[] discrete) {
        int all = 0;
        for (int process = 0; process < traits.length; process++) {
            all |= traits[process][discrete[firstLocation + process]];
        }
        return all;
    }
}
