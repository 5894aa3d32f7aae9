package org.dcdd.semantics.symbolic;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.dcdd.model.Range;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ZoneNormaliser;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** The usual zone graph: a successor is a transition, then any allowed delay, then extrapolation. */
public sealed class ZoneGraph implements TransitionSystem permits SymmetryReducedGraph {
    final SymbolicSemantics semantics;
    final TransitionEnumerator transitions;
    private final Abstraction abstraction;
    private final ZoneNormaliser normaliser;
    private final Runnable onArrival = this::delayAndNormalise;
    private final Consumer<Dbm> onPiece = this::deliver;
    Sink sink = (discrete, zone) -> {};

    public ZoneGraph(SymbolicSemantics semantics, Abstraction abstraction) {
        this.semantics = semantics;
        this.abstraction = abstraction;
        this.transitions = semantics.newTransitions(abstraction.dimension());
        this.normaliser = new ZoneNormaliser(abstraction);
    }

    /** The graph that a forward search explores, which is reduced by the group's symmetry. */
    public static ZoneGraph of(SymbolicSemantics semantics, Abstraction abstraction, SymmetryGroup group) {
        return group.mayChangeStates()
                ? new SymmetryReducedGraph(semantics, abstraction, group)
                : new ZoneGraph(semantics, abstraction);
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

    @Override
    public void successors(int[] discrete, Dbm zone, Sink receiver) {
        sink = receiver;
        transitions.forEach(discrete, zone, onArrival);
    }

    @Override
    public void successorAt(int rank, int[] discrete, Dbm zone, Sink receiver) {
        if (rank < 0) {
            successorsBy(action -> action == ~rank, discrete, zone, receiver);
        } else {
            TransitionSystem.super.successorAt(rank, discrete, zone, receiver);
        }
    }

    /**
     * Gives only the successors by some actions, each of which must have at most one. Their rank is the complement of
     * the {@link #actionNumber}, so that a path can be rebuilt without knowing which actions were chosen.
     */
    public void successorsBy(IntPredicate actionNumbers, int[] discrete, Dbm zone, Sink receiver) {
        sink = receiver;
        transitions.forEachOf(actionNumbers, discrete, zone, onArrival);
    }

    /** During {@link #successorsBy}, the number of the action that led to the state that the sink is receiving. */
    public int actionNumber() {
        return transitions.actionNumber();
    }

    private void delayAndNormalise() {
        DelayConstraints delayConstraints = transitions.delayConstraints();
        normaliser.selectState(transitions.discrete());
        if (normaliser.splits() || !delayConstraints.stopped().isEmpty()) {
            Dbm zone = transitions.zone();
            delayConstraints.delay(zone);
            normaliser.normalise(zone, onPiece);
        } else {
            normaliser.delayAndExtrapolate(
                    transitions.zoneWithoutUpperBounds(), delayConstraints.invariant(), delayConstraints.delays());
            deliver(transitions.zoneWithoutUpperBounds());
        }
    }

    /** Passes a piece of the current transition's zone to the sink. */
    void deliver(Dbm piece) {
        sink.accept(transitions.discrete(), piece);
    }

    /**
     * Rebuilds a path of the unreduced network from an initial state. A rank is usually a state's index among the
     * successors of the one before.
     *
     * @param inverse a new one, which undoes any canonicalisations along the path
     */
    public SymbolicPath follow(int[] ranks, InversePermutation inverse, TraceMemoryBudget budget) {
        return SymbolicPath.follow(this, this::initial, ranks, UnaryOperator.identity(), budget);
    }

    /** The edges that led to the state that a sink is receiving. */
    public List<CompiledEdge> edges() {
        return transitions.edges();
    }

    /** The net effect on a clock of the step that a sink is receiving. An untouched clock is its own source. */
    public SymbolicStep.Assignment netAssignment(int clock) {
        return transitions.netAssignment(clock);
    }

    @Override
    public SymbolicStep.Timing describe() {
        return transitions.describe(new Constraints()).endingIn(normaliser.bands());
    }

    @Override
    public Constraints faultCondition() {
        return transitions.faultCondition();
    }
}
