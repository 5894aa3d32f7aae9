package org.dcdd.checker.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.dcdd.model.Network;

/**
 * What a query needs of zones, on top of what the model needs. Queries with equal precisions share an exploration.
 *
 * @param bisimilar whether a valuation may stand only for ones that can do exactly the same. Deadlocks and dead ends
 *     need that; reachability is content with one that can do more.
 * @param bounds constants that count at every location
 * @param diagonals clock differences that count at every location
 * @param observed whether zones get one more clock than the model has, for the checker's own use
 */
public record Precision(boolean bisimilar, Map<Integer, Bound> bounds, Set<Diagonal> diagonals, boolean observed) {
    /** Enough for the discrete states that are reachable. */
    public static final Precision PLAIN = new Precision(false, Map.of(), Set.of(), false);

    /** The L and U of one clock. */
    public record Bound(int lower, int upper) {
        Bound max(Bound other) {
            return new Bound(Math.max(lower, other.lower), Math.max(upper, other.upper));
        }
    }

    public Precision withBound(int clock, int lower, int upper) {
        Map<Integer, Bound> raised = new HashMap<>(bounds);
        raised.merge(clock, new Bound(lower, upper), Bound::max);
        return new Precision(bisimilar, raised, diagonals, observed);
    }

    /** Adds the checker's own clock, whose number is the one after the model's last. */
    public Precision withObserver(Network network, int lower, int upper) {
        return new Precision(bisimilar, bounds, diagonals, true)
                .withBound(network.clocks().size(), lower, upper);
    }
}
