package org.dcdd.engine.zones.liveness;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dcdd.engine.zones.liveness.PredicatePartition.Cell;
import org.dcdd.model.Range;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ZoneNormaliser;
import org.dcdd.semantics.symbolic.DeadlockDetector;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.semantics.symbolic.InversePermutation;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.semantics.symbolic.SymmetryReduction;
import org.dcdd.semantics.symbolic.TransitionEnumerator;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.jspecify.annotations.Nullable;

/**
 * The zone graph of the runs along which a condition holds at every moment. Each zone lies in one cell of a {@link
 * PredicatePartition}. Entering the next cell is a step of its own. Such steps alone form no cycle: clocks only grow.
 *
 * <p>Reduced by symmetry, the graph has an infinite path exactly if the whole graph has one, since no fairness is
 * assumed. The test for time-locks sees all actions, also those that the reduction skips.
 */
public final class RestrictedZoneGraph implements TransitionSystem {
    private final SymbolicSemantics semantics;
    private final Abstraction abstraction;
    private final PathProperty property;
    private final StatePredicate premise;
    private final StatePredicate kept;
    private final TransitionEnumerator transitions;
    private final Function<int[], DelayConstraints> delayConstraintsAt;
    private final DeadlockDetector deadlocks;
    private final ZoneNormaliser normaliser;
    private final @Nullable SymmetryReduction symmetry;
    private final Runnable onArrival = this::arrive;
    private final Consumer<Dbm> onPiece = this::deliver;
    private final Constraints noConstraints = new Constraints();
    private Sink sink = (discrete, zone) -> {};

    // The step that the sink is receiving. Its guard is null if it takes the enumerator's transition.
    private int[] target = {};
    private DelayConstraints delaysAtTarget;
    private Constraints cellOfTarget = noConstraints;
    private @Nullable Constraints guardOfDelay;

    /**
     * @param abstraction must keep every valuation or a bisimilar one, and must know the property's constants
     * @param group must preserve both conditions of the property
     */
    public RestrictedZoneGraph(
            SymbolicSemantics semantics, Abstraction abstraction, PathProperty property, SymmetryGroup group) {
        int dimension = abstraction.dimension();
        this.semantics = semantics;
        this.abstraction = abstraction;
        this.property = property;
        this.premise = new StatePredicate(semantics, dimension, property.atStart());
        this.kept = new StatePredicate(semantics, dimension, property.kept());
        this.transitions = semantics.newTransitions(dimension);
        this.delayConstraintsAt = semantics.newDelayConstraintsFinder();
        this.deadlocks = new DeadlockDetector(semantics, dimension);
        this.normaliser = new ZoneNormaliser(abstraction);
        this.symmetry = group.mayChangeStates() ? new SymmetryReduction(semantics, dimension, group) : null;
        this.delaysAtTarget = transitions.delayConstraints();
    }

    RestrictedZoneGraph withoutSymmetry() {
        return new RestrictedZoneGraph(semantics, abstraction, property, SymmetryGroup.NONE);
    }

    @Override
    public int dimension() {
        return abstraction.dimension();
    }

    @Override
    public List<Range> layout() {
        return semantics.layout();
    }

    @Override
    public void initial(Sink receiver) {
        sink = receiver;
        transitions.forEachInitial(onArrival);
    }

    /** Emits the states in which a run starts, from those valuations of a {@link PathStart} that satisfy the premise. */
    public void start(int[] discrete, Dbm zone, Sink receiver) {
        if (property.premise() == null) {
            initial(receiver);
            return;
        }
        sink = receiver;
        DelayConstraints delays = delayConstraintsAt.apply(discrete);
        for (Cell start : new PredicatePartition(premise.atomsAt(discrete), delays).split(zone)) {
            if (start.zone().constrain(delays.invariant()) && premise.holdsThroughout(discrete, start.zone())) {
                for (Cell cell : partitionAt(discrete, delays).split(start.zone())) {
                    guardOfDelay = start.constraints().plus(cell.constraints());
                    delayAndEmit(discrete, cell.zone(), cell.constraints(), delays);
                }
            }
        }
    }

    @Override
    public void successors(int[] discrete, Dbm zone, Sink receiver) {
        sink = receiver;
        if (symmetry != null) {
            symmetry.skipSymmetricProcesses(discrete, zone, transitions);
        }
        transitions.forEach(discrete, zone, onArrival);
        if (hasSeveralCells(discrete)) {
            DelayConstraints delays = delayConstraintsAt.apply(discrete);
            guardOfDelay = noConstraints;
            for (Cell cell : partitionAt(discrete, delays).next(zone)) {
                delayAndEmit(discrete, cell.zone(), cell.constraints(), delays);
            }
        }
    }

    /** Returns whether a maximal run can end in the state, by idling or in a time-lock. If not, all successors were emitted. */
    public boolean expandUnlessRunEnds(int[] discrete, Dbm zone, Sink receiver) {
        if (canWaitForEver(discrete, zone)) {
            return true;
        }
        successors(discrete, zone, receiver);
        return !timeLocks(discrete, zone).isEmpty();
    }

    private void arrive() {
        int[] discrete = transitions.discrete();
        DelayConstraints delays = transitions.delayConstraints();
        guardOfDelay = null;
        if (!hasSeveralCells(discrete)) {
            delayAndEmit(discrete, transitions.zone(), noConstraints, delays);
            return;
        }
        for (Cell cell : partitionAt(discrete, delays).split(transitions.zone())) {
            delayAndEmit(discrete, cell.zone(), cell.constraints(), delays);
        }
    }

    /** Overwrites the zone. */
    private void delayAndEmit(int[] discrete, Dbm zone, Constraints cell, DelayConstraints delays) {
        if (kept.holdsThroughout(discrete, zone)) {
            target = discrete;
            delaysAtTarget = delays;
            cellOfTarget = cell;
            delays.delay(zone);
            zone.constrain(cell);
            normaliser.selectState(discrete);
            normaliser.normalise(zone, onPiece);
        }
    }

    private void deliver(Dbm piece) {
        piece.constrain(delaysAtTarget.invariant());
        // A band of a diagonal constraint may contain both a threshold and the cell beside it.
        piece.constrain(cellOfTarget);
        if (symmetry == null) {
            sink.accept(target, piece);
        } else {
            symmetry.deliverCanonical(target, piece, sink);
        }
    }

    /** Most conditions read no clock, and then no zone is split or copied. */
    private boolean hasSeveralCells(int[] discrete) {
        return kept.atomsAt(discrete).size() > 0;
    }

    private PredicatePartition partitionAt(int[] discrete, DelayConstraints delays) {
        return new PredicatePartition(kept.atomsAt(discrete), delays);
    }

    /** Whether time can pass for ever without leaving the zone's cell. */
    boolean canWaitForEver(int[] discrete, Dbm zone) {
        DelayConstraints delays = delayConstraintsAt.apply(discrete);
        return !delays.boundsDelay(delays.invariant())
                && !delays.boundsDelay(partitionAt(discrete, delays).cellOf(zone));
    }

    /** The valuations from which no action is ever possible, and time cannot even reach the next cell. */
    Federation timeLocks(int[] discrete, Dbm zone) {
        Federation locked = deadlocks.deadlockedPart(discrete, zone);
        if (locked.isEmpty()) {
            return locked;
        }
        DelayConstraints delays = delayConstraintsAt.apply(discrete);
        Constraints leaving = new Constraints();
        for (Cell next : partitionAt(discrete, delays).next(zone)) {
            next.constraints().addAll(delays.invariant());
            delays.delayPreImage(next.constraints(), leaving);
            locked = locked.minus(leaving);
        }
        return locked;
    }

    /** The step of the network for the one that a sink is receiving. Call it only from that sink. */
    SymbolicStep undoCanonicalisation(SymbolicStep step, InversePermutation inverse) {
        return symmetry == null ? step : symmetry.undo(step, inverse);
    }

    @Override
    public SymbolicStep.Timing describe() {
        SymbolicStep.Timing timing = guardOfDelay == null
                ? transitions.describe(cellOfTarget)
                : delaysAtTarget.delayStep(guardOfDelay, cellOfTarget);
        return timing.endingIn(normaliser.bands());
    }

    @Override
    public Constraints faultCondition() {
        return transitions.faultCondition();
    }
}
