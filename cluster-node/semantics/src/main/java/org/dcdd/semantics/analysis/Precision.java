package org.dcdd.semantics.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.dcdd.model.Network;

/**
 * What a query needs of zones, on top of what the model needs. Queries with equal precisions share an exploration.
 *
 * @param bounds constants that count at every location
 * @param diagonals clock differences that count at every location
 * @param observed whether zones get one more clock than the model has, for the checker's own use
 */
public record Precision(Match match, Map<Integer, Bound> bounds, Set<DiagonalConstraint> diagonals, boolean observed) {
    /** Enough for the discrete states that are reachable. */
    public static final Precision PLAIN = new Precision(Match.SIMULATION, Map.of(), Set.of(), false);

    /** How the valuations that a search sees relate to the reachable ones. */
    public enum Match {
        /** Each of either kind can do no more than one of the other. That is exact for reachability. */
        SIMULATION,
        /**
         * Every reachable one is seen, along with others that can do less. These may be stuck where no real one is, so
         * only the absence of a dead end is certain. It often needs far fewer zones than bisimulation.
         */
        SUPERSET,
        /** Each of either kind can do exactly what one of the other can. */
        BISIMULATION
    }

    /** The L and U of one clock. */
    public record Bound(int lower, int upper) {
        Bound max(Bound other) {
            return new Bound(Math.max(lower, other.lower), Math.max(upper, other.upper));
        }
    }

    public Precision withBound(int clock, int lower, int upper) {
        Map<Integer, Bound> raised = new HashMap<>(bounds);
        raised.merge(clock, new Bound(lower, upper), Bound::max);
        return new Precision(match, raised, diagonals, observed);
    }

    /** Adds the checker's own clock, whose number is the one after the model's last. */
    public Precision withObserver(Network network, int lower, int upper) {
        return new Precision(match, bounds, diagonals, true)
                .withBound(network.clocks().size(), lower, upper);
    }
}
