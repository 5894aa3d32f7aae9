package org.dcdd.semantics.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.dcdd.model.Network;

/**
 * What a query requires of the abstraction, beyond what the model does. Equal precisions share an exploration.
 *
 * @param bounds LU bounds that apply at every location
 * @param diagonals diagonal constraints that apply at every location
 * @param observed whether zones get an <em>observer</em> clock, which the checker adds to the model's
 */
public record Precision(Match match, Map<Integer, Bound> bounds, Set<DiagonalConstraint> diagonals, boolean observed) {
    /** The precision that suffices to find the reachable discrete states. */
    public static final Precision PLAIN = new Precision(Match.SIMULATION, Map.of(), Set.of(), false);

    /** How the valuations that a search sees relate to the reachable ones. */
    public enum Match {
        /** Each seen valuation is simulated by a reachable one, and vice versa. This is exact for reachability. */
        SIMULATION,
        /**
         * All reachable valuations are seen, and others that they simulate. Those may be deadlocked where no real one
         * is, so only the absence of deadlocks is certain. Often needs far fewer zones than bisimulation.
         */
        SUPERSET,
        /** Each seen valuation is bisimilar to a reachable one, and vice versa. */
        BISIMULATION
    }

    /** The L and U of one clock. */
    public record Bound(int lower, int upper) {
        int larger() {
            return Math.max(lower, upper);
        }

        Bound max(Bound other) {
            return new Bound(Math.max(lower, other.lower), Math.max(upper, other.upper));
        }
    }

    public Precision withBound(int clock, int lower, int upper) {
        Map<Integer, Bound> raised = new HashMap<>(bounds);
        raised.merge(clock, new Bound(lower, upper), Bound::max);
        return new Precision(match, raised, diagonals, observed);
    }

    /** Adds the observer clock, whose number follows the model's last clock. */
    public Precision withObserver(Network network, int lower, int upper) {
        return new Precision(match, bounds, diagonals, true)
                .withBound(network.clocks().size(), lower, upper);
    }
}
