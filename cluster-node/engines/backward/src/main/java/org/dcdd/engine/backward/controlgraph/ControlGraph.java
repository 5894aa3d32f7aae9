package org.dcdd.engine.backward.controlgraph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.engine.backward.controlgraph.OutgoingEdges.OutgoingEdge;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.semantics.symbolic.TransitionEnumerator;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.CoverCheck;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/**
 * The discrete states that a network reaches if its clocks may have any values, and the edges between them. States are
 * numbered breadth-first, so the initial ones come first. The edges that leave a state have consecutive numbers.
 */
public final class ControlGraph {
    private static final int STATES_PER_PROGRESS = 256;
    private static final int STEPS_TO_COVER = 1000;

    /** The estimated size of an invariant or a clock effect, with its constraints and its map entry. */
    private static final int ENTRY_BYTES = 240;

    private final SymbolicSemantics semantics;
    private final int dimension;
    private final TransitionEnumerator transitions;
    private final StateTable states;
    private final List<OutgoingEdge> starts = new ArrayList<>();
    private final ValueNumbering<StateInvariant> invariants = new ValueNumbering<>();
    private final ValueNumbering<ClockEffect> clockEffects = new ValueNumbering<>();
    private final IntArena invariantOfState = new IntArena();
    private final IntArena endOfEdges = new IntArena();
    private final IntArena targets = new IntArena();
    private final IntArena effectOfEdge = new IntArena();
    private final BitSet hasErrors = new BitSet();
    private final CoverCheck cover = new CoverCheck(STEPS_TO_COVER);

    /** Creates an empty graph; {@link #build} fills it. */
    public ControlGraph(Network network) {
        semantics = SymbolicSemantics.withoutCeiling(network);
        dimension = network.clocks().size();
        transitions = semantics.newTransitions(dimension);
        states = new StateTable(semantics.layout());
    }

    /** Explores all states. Throws {@link ModelFault} if an initial one faults; {@code progress} may throw too. */
    public void build(Runnable progress) {
        transitions.forEachInitial(() -> starts.add(OutgoingEdge.current(transitions, new Constraints())));
        starts.forEach(this::internTarget);
        for (int state = 0; state < states.size(); state++) {
            if (state % STATES_PER_PROGRESS == 0) {
                progress.run();
            }
            OutgoingEdges outgoingEdges = outgoingEdges(state);
            for (OutgoingEdge edge : outgoingEdges.edges()) {
                append(targets, internTarget(edge));
                SymbolicStep.Timing timing = edge.timing();
                append(effectOfEdge, clockEffects.numberOf(new ClockEffect(timing.guard(), timing.assignments())));
            }
            append(endOfEdges, edgeCount());
            hasErrors.set(state, !outgoingEdges.errors().isEmpty());
        }
    }

    private int internTarget(OutgoingEdge edge) {
        int state = states.intern(edge.target());
        if (state == invariantOfState.size()) {
            append(invariantOfState, invariants.numberOf(edge.targetInvariant()));
        }
        return state;
    }

    private static void append(IntArena arena, int value) {
        arena.set(arena.allocateWithIntAddress(1), value);
    }

    /** Recomputes a state's outgoing edges, with the automaton edges of each, in the order of their numbers. */
    public OutgoingEdges outgoingEdges(int state) {
        return OutgoingEdges.of(transitions, discrete(state), invariant(state).zone(dimension));
    }

    /** Returns the zones of a state in which a step fails. */
    List<TargetZone> errors(int state) {
        return hasErrors.get(state) ? outgoingEdges(state).errors() : List.of();
    }

    /** Returns the valuations of a zone that can neither take an edge nor meet an error, now or after a delay. */
    Federation deadlocks(int[] discrete, Dbm zone) {
        int state = states.intern(discrete);
        StateInvariant invariant = invariant(state);
        List<Dbm> live = new ArrayList<>();
        for (int edge = firstEdge(state); edge < endOfEdges(state); edge++) {
            Dbm exit = invariant(target(edge)).zone(dimension);
            if (clockEffects().get(effectOf(edge)).undo(exit) && invariant.undoDelay(exit)) {
                if (exit.includes(zone)) {
                    return Federation.EMPTY;
                }
                live.add(exit);
            }
        }
        errors(state).stream()
                .map(TargetZone::zone)
                .filter(invariant::undoDelay)
                .forEach(live::add);
        // Most states have no deadlock, and the cover check shows that without building a federation.
        cover.clear();
        live.forEach(cover::add);
        return cover.includes(zone)
                ? Federation.EMPTY
                : live.stream().map(Federation::of).reduce(Federation.of(zone), Federation::minus);
    }

    public SymbolicSemantics semantics() {
        return semantics;
    }

    public int dimension() {
        return dimension;
    }

    /** Returns the edges into the initial states, each at the index of its state. */
    public List<OutgoingEdge> starts() {
        return starts;
    }

    public int size() {
        return states.size();
    }

    public int edgeCount() {
        return (int) targets.size();
    }

    int[] discrete(int state) {
        int[] discrete = new int[states.stateLength()];
        states.read(state, discrete);
        return discrete;
    }

    public List<StateInvariant> invariants() {
        return invariants.values();
    }

    public List<ClockEffect> clockEffects() {
        return clockEffects.values();
    }

    /** Returns the index in {@link #clockEffects} of an effect that assigns nothing and has the zone as its guard. */
    int effectTesting(TargetZone target) {
        return clockEffects.numberOf(new ClockEffect(target.constraints(), List.of()));
    }

    /** Returns the index of a state's invariant in {@link #invariants}. */
    public int invariantOf(int state) {
        return invariantOfState.get(state);
    }

    StateInvariant invariant(int state) {
        return invariants().get(invariantOf(state));
    }

    public int firstEdge(int state) {
        return state == 0 ? 0 : endOfEdges(state - 1);
    }

    public int endOfEdges(int state) {
        return endOfEdges.get(state);
    }

    public int target(int edge) {
        return targets.get(edge);
    }

    /** Returns the index of an edge's clock effect in {@link #clockEffects}. */
    public int effectOf(int edge) {
        return effectOfEdge.get(edge);
    }

    public long bytes() {
        long arrays = invariantOfState.bytes() + endOfEdges.bytes() + targets.bytes() + effectOfEdge.bytes();
        return states.bytes()
                + arrays
                + (long) ENTRY_BYTES * (invariants().size() + clockEffects().size());
    }
}
