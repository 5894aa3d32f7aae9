package org.dcdd.engine.zones.liveness;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dcdd.engine.zones.liveness.PredicatePartition.Cell;
import org.dcdd.model.Condition;
import org.dcdd.model.Range;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ZoneNormaliser;
import org.dcdd.semantics.symbolic.DeadlockDetector;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.semantics.symbolic.TransitionEnumerator;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/**
 * The zone graph of the runs along which a condition holds at every moment. Each zone lies in one cell of a {@link
 * PredicatePartition}. Entering the next cell is a step of its own. Such steps alone form no cycle: clocks only grow.
 */
final class RestrictedZoneGraph implements TransitionSystem {
    private final SymbolicSemantics semantics;
    private final int dimension;
    private final StatePredicate predicate;
    private final TransitionEnumerator transitions;
    private final Function<int[], DelayConstraints> delayConstraintsAt;
    private final DeadlockDetector deadlocks;
    private final ZoneNormaliser normaliser;
    private Supplier<SymbolicStep.Timing> current;

    /** The abstraction must keep every valuation or a bisimilar one, and must know the condition's constants. */
    RestrictedZoneGraph(SymbolicSemantics semantics, Abstraction abstraction, Condition condition) {
        this.semantics = semantics;
        this.dimension = abstraction.dimension();
        this.predicate = new StatePredicate(semantics, dimension, condition);
        this.transitions = semantics.newTransitions(dimension);
        this.delayConstraintsAt = semantics.newDelayConstraintsFinder();
        this.deadlocks = new DeadlockDetector(semantics, dimension);
        this.normaliser = new ZoneNormaliser(abstraction);
        this.current = () -> transitions.describe(new Constraints());
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public List<Range> layout() {
        return semantics.layout();
    }

    @Override
    public void initial(Sink sink) {
        transitions.forEachInitial(() -> arrive(sink));
    }

    /** Emits the states in which a run starts from those valuations of the zone that satisfy a premise. */
    void startAt(int[] discrete, Dbm zone, StatePredicate premise, Sink sink) {
        DelayConstraints delayConstraints = delayConstraintsAt.apply(discrete);
        for (Cell start : new PredicatePartition(premise.atomsAt(discrete), delayConstraints).split(zone)) {
            if (start.zone().constrain(delayConstraints.invariant())
                    && premise.holdsThroughout(discrete, start.zone())) {
                for (Cell cell : partitionAt(discrete, delayConstraints).split(start.zone())) {
                    Constraints both = start.constraints().plus(cell.constraints());
                    current = () -> delayConstraints.delayStep(both, cell.constraints());
                    delayAndEmit(discrete, cell, delayConstraints, sink);
                }
            }
        }
    }

    @Override
    public void successors(int[] discrete, Dbm zone, Sink sink) {
        transitions.forEach(discrete, zone, () -> arrive(sink));
        DelayConstraints delayConstraints = delayConstraintsAt.apply(discrete);
        for (Cell cell : partitionAt(discrete, delayConstraints).next(zone)) {
            current = () -> delayConstraints.delayStep(new Constraints(), cell.constraints());
            delayAndEmit(discrete, cell, delayConstraints, sink);
        }
    }

    private void arrive(Sink sink) {
        for (Cell cell : partitionAt(transitions.discrete(), transitions.delayConstraints())
                .split(transitions.zone())) {
            current = () -> transitions.describe(cell.constraints());
            delayAndEmit(transitions.discrete(), cell, transitions.delayConstraints(), sink);
        }
    }

    private void delayAndEmit(int[] discrete, Cell cell, DelayConstraints delayConstraints, Sink sink) {
        if (predicate.holdsThroughout(discrete, cell.zone())) {
            delayConstraints.delay(cell.zone());
            cell.zone().constrain(cell.constraints());
            normaliser.selectState(discrete);
            normaliser.normalise(cell.zone(), zone -> {
                zone.constrain(delayConstraints.invariant());
                // A band of a diagonal constraint may contain both a threshold and the cell beside it.
                zone.constrain(cell.constraints());
                sink.accept(discrete, zone);
            });
        }
    }

    private PredicatePartition partitionAt(int[] discrete, DelayConstraints delayConstraints) {
        return new PredicatePartition(predicate.atomsAt(discrete), delayConstraints);
    }

    /** Whether time can pass for ever without leaving the zone's cell. */
    boolean canWaitForEver(int[] discrete, Dbm zone) {
        DelayConstraints delayConstraints = delayConstraintsAt.apply(discrete);
        return !delayConstraints.boundsDelay(delayConstraints.invariant())
                && !delayConstraints.boundsDelay(
                        partitionAt(discrete, delayConstraints).cellOf(zone));
    }

    /** The valuations from which no action is ever possible, and time cannot even reach the next cell. */
    Federation timeLocks(int[] discrete, Dbm zone) {
        Federation locked = deadlocks.deadlockedPart(discrete, zone);
        if (locked.isEmpty()) {
            return locked;
        }
        DelayConstraints delayConstraints = delayConstraintsAt.apply(discrete);
        Constraints leaving = new Constraints();
        for (Cell next : partitionAt(discrete, delayConstraints).next(zone)) {
            next.constraints().addAll(delayConstraints.invariant());
            delayConstraints.delayPreImage(next.constraints(), leaving);
            locked = locked.minus(leaving);
        }
        return locked;
    }

    @Override
    public SymbolicStep.Timing describe() {
        return current.get().endingIn(normaliser.bands());
    }

    @Override
    public Constraints faultCondition() {
        return transitions.faultCondition();
    }
}
