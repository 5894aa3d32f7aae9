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
    private final StatePredicate kept;
    private final TransitionEnumerator transitions;
    private final Function<int[], DelayConstraints> stays;
    private final DeadlockDetector deadlocks;
    private final ZoneNormaliser widener;
    private Supplier<SymbolicStep.Timing> current;

    /** The abstraction must keep every valuation or a bisimilar one, and must know the condition's constants. */
    RestrictedZoneGraph(SymbolicSemantics semantics, Abstraction abstraction, Condition condition) {
        this.semantics = semantics;
        this.dimension = abstraction.dimension();
        this.kept = new StatePredicate(semantics, dimension, condition);
        this.transitions = semantics.newTransitions(dimension);
        this.stays = semantics.newStayFinder();
        this.deadlocks = new DeadlockDetector(semantics, dimension);
        this.widener = new ZoneNormaliser(abstraction);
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
        DelayConstraints stay = stays.apply(discrete);
        for (Cell start : new PredicatePartition(premise.atomsAt(discrete), stay).split(zone)) {
            if (start.zone().constrain(stay.invariant()) && premise.holdsThroughout(discrete, start.zone())) {
                for (Cell piece : cellsAt(discrete, stay).split(start.zone())) {
                    Constraints both = start.cell().plus(piece.cell());
                    current = () -> stay.waiting(both, piece.cell());
                    settle(discrete, piece, stay, sink);
                }
            }
        }
    }

    @Override
    public void successors(int[] discrete, Dbm zone, Sink sink) {
        transitions.forEach(discrete, zone, () -> arrive(sink));
        DelayConstraints stay = stays.apply(discrete);
        for (Cell piece : cellsAt(discrete, stay).next(zone)) {
            current = () -> stay.waiting(new Constraints(), piece.cell());
            settle(discrete, piece, stay, sink);
        }
    }

    private void arrive(Sink sink) {
        for (Cell piece : cellsAt(transitions.discrete(), transitions.stay()).split(transitions.zone())) {
            current = () -> transitions.describe(piece.cell());
            settle(transitions.discrete(), piece, transitions.stay(), sink);
        }
    }

    private void settle(int[] discrete, Cell piece, DelayConstraints stay, Sink sink) {
        if (kept.holdsThroughout(discrete, piece.zone())) {
            stay.delay(piece.zone());
            piece.zone().constrain(piece.cell());
            widener.moveTo(discrete);
            widener.widen(piece.zone(), zone -> {
                zone.constrain(stay.invariant());
                // A band of a diagonal constraint may contain both a threshold and the cell beside it.
                zone.constrain(piece.cell());
                sink.accept(discrete, zone);
            });
        }
    }

    private PredicatePartition cellsAt(int[] discrete, DelayConstraints stay) {
        return new PredicatePartition(kept.atomsAt(discrete), stay);
    }

    /** Whether time can pass for ever without leaving the zone's cell. */
    boolean canWaitForEver(int[] discrete, Dbm zone) {
        DelayConstraints stay = stays.apply(discrete);
        return !stay.endsWaiting(stay.invariant())
                && !stay.endsWaiting(cellsAt(discrete, stay).around(zone));
    }

    /** The valuations from which no action is ever possible, and time cannot even reach the next cell. */
    Federation timeLocks(int[] discrete, Dbm zone) {
        Federation locked = deadlocks.in(discrete, zone);
        if (locked.isEmpty()) {
            return locked;
        }
        DelayConstraints stay = stays.apply(discrete);
        Constraints leaving = new Constraints();
        for (Cell next : cellsAt(discrete, stay).next(zone)) {
            next.cell().addAll(stay.invariant());
            stay.toPast(next.cell(), leaving);
            locked = locked.minus(leaving);
        }
        return locked;
    }

    @Override
    public SymbolicStep.Timing describe() {
        return current.get().endingIn(widener.bands());
    }

    @Override
    public Constraints faultCondition() {
        return transitions.faultCondition();
    }
}
