package org.dcdd.semantics.symbolic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/** Finds the valuations of a zone from which no action is possible, now or after any delay. */
public final class DeadlockDetector {
    private final TransitionEnumerator transitions;
    private final Function<int[], DelayConstraints> delayConstraintsAt;
    private final Dbm zone;
    private final Dbm future;
    private final Constraints enabling = new Constraints();
    private final Constraints live = new Constraints();
    private final List<Constraints> partlyLive = new ArrayList<>();
    private boolean whollyLive;

    public DeadlockDetector(SymbolicSemantics semantics, int dimension) {
        transitions = semantics.newTransitions(dimension);
        delayConstraintsAt = semantics.newDelayConstraintsFinder();
        zone = Dbm.zero(dimension);
        future = Dbm.zero(dimension);
    }

    /** The deadlocked part of the zone. Excludes valuations outside the invariant, which extrapolation may add. */
    public Federation deadlockedPart(int[] discrete, Dbm extrapolated) {
        DelayConstraints delayConstraints = delayConstraintsAt.apply(discrete);
        zone.set(extrapolated);
        if (!zone.constrain(delayConstraints.invariant())) {
            return Federation.EMPTY;
        }
        future.set(zone);
        delayConstraints.delay(future);
        partlyLive.clear();
        whollyLive = false;
        transitions.forEach(discrete, future, () -> recordAction(delayConstraints));
        if (whollyLive) {
            return Federation.EMPTY;
        }
        Federation dead = Federation.of(zone);
        for (Constraints region : partlyLive) {
            dead = dead.minus(region);
        }
        return dead;
    }

    private void recordAction(DelayConstraints delayConstraints) {
        if (whollyLive) {
            return;
        }
        enabling.clear();
        enabling.addAll(delayConstraints.invariant());
        transitions.addEnablingCondition(enabling);
        delayConstraints.delayPreImage(enabling, live);
        whollyLive = zone.satisfies(live);
        if (!whollyLive) {
            partlyLive.add(live.copy());
        }
    }
}
