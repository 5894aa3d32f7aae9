package org.dcdd.checker.graph;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.Widener;
import org.dcdd.checker.limit.TraceMemoryBudget;
import org.dcdd.model.Range;
import org.dcdd.model.code.Move;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** The usual zone graph: a successor is a transition, then all the time that may pass, then widening. */
public final class ZoneGraph implements SearchGraph {
    private final Semantics semantics;
    private final Abstraction abstraction;
    private final Transitions transitions;
    private final Widener widener;
    private final Runnable onArrival = this::delayAndWiden;
    private final Consumer<Dbm> onPiece = this::deliver;
    private Sink sink = (discrete, zone) -> {};

    public ZoneGraph(Semantics semantics, Abstraction abstraction) {
        this.semantics = semantics;
        this.abstraction = abstraction;
        this.transitions = semantics.newTransitions(abstraction.dimension());
        this.widener = new Widener(abstraction);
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

    private void delayAndWiden() {
        Stay stay = transitions.stay();
        widener.moveTo(transitions.discrete());
        if (widener.splits() || !stay.stopped().isEmpty()) {
            Dbm zone = transitions.zone();
            stay.delay(zone);
            widener.widen(zone, onPiece);
        } else {
            widener.waitAndWiden(transitions.zoneWithoutCeilings(), stay.invariant(), stay.delays());
            deliver(transitions.zoneWithoutCeilings());
        }
    }

    private void deliver(Dbm piece) {
        sink.accept(transitions.discrete(), piece);
    }

    /** See {@link Actions#spared}. */
    boolean[] sparedProcesses() {
        return transitions.sparedProcesses();
    }

    @Override
    public SymbolicPath follow(int[] ranks, TraceMemoryBudget quota) {
        return SymbolicPath.follow(this, this::initial, ranks, UnaryOperator.identity(), quota);
    }

    @Override
    public List<Move> moves() {
        return transitions.moves();
    }

    /** While a sink runs: what the transition has made of a clock. One that it leaves alone is its own source. */
    public Step.Assignment netAssignment(int clock) {
        return transitions.netAssignment(clock);
    }

    @Override
    public Step.Timing describe() {
        return transitions.describe(new Constraints()).endingIn(widener.bands());
    }

    @Override
    public Constraints faultCondition() {
        return transitions.faultCondition();
    }
}
