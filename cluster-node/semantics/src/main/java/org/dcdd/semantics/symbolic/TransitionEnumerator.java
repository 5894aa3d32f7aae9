package org.dcdd.semantics.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.model.code.ClockUpdates;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.semantics.analysis.DeadVariables;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** Enumerates the discrete transitions of a symbolic state, with priorities, updates and target invariants. */
public final class TransitionEnumerator {
    /** An action that is held back until those of higher priority are known. */
    private record Candidate(List<CompiledEdge> edges, Constraints guard, long priority) {}

    private final Network network;
    private final DeadVariables deadVariables;
    private final boolean prioritised;
    private final GuardedZone guarded;
    private final ActionEnumerator actions;
    private final EvaluationContext target;
    private final DelayConstraints delayConstraints;
    private final Dbm zone;

    private final int[] source;
    private final Runnable fireAction = this::fireAction;
    private final Runnable fireIfSelected = this::fireIfSelected;
    private IntPredicate selected = action -> true;
    private int actionNumber;
    private List<CompiledEdge> edges = List.of();
    private Runnable handler = () -> {};
    private boolean lacksUpperBounds;

    TransitionEnumerator(SymbolicSemantics semantics, int dimension) {
        network = semantics.network();
        this.deadVariables = semantics.deadVariables();
        prioritised = network.hasPriorities();
        guarded = new GuardedZone(semantics, dimension);
        actions = new ActionEnumerator(semantics, guarded);
        target = new EvaluationContext(network);
        delayConstraints = new DelayConstraints(semantics);
        zone = Dbm.zero(dimension);
        source = new int[network.stateLength()];
    }

    /** Runs the handler for each initial state whose invariant holds, as for a transition without edges. */
    public void forEachInitial(Runnable onArrival) {
        edges = List.of();
        for (int[] initial : network.initialStates()) {
            zone.setZero();
            guarded.start(zone.copy());
            target.loadInitial(initial, network.initialClocks());
            assignClocks();
            if (arrive()) {
                onArrival.run();
            }
        }
    }

    /** Runs the handler for each transition, which the other methods then describe. It may change the zone. */
    public void forEach(int[] discrete, Dbm from, Runnable onArrival) {
        System.arraycopy(discrete, 0, source, 0, source.length);
        handler = onArrival;
        guarded.start(from);
        if (prioritised) {
            fireByPriority();
        } else {
            actions.forEach(source, fireAction);
        }
    }

    /**
     * As {@link #forEach}, for some actions only. An action's number is its place in the order of an {@link
     * ActionEnumerator} that skips no process. The network must have no priorities.
     */
    void forEachOf(IntPredicate actionNumbers, int[] discrete, Dbm from, Runnable onArrival) {
        System.arraycopy(discrete, 0, source, 0, source.length);
        Arrays.fill(actions.skipped, false);
        handler = onArrival;
        selected = actionNumbers;
        actionNumber = -1;
        guarded.start(from);
        actions.forEach(source, fireIfSelected);
    }

    private void fireAction() {
        fire(actions.edges());
    }

    private void fireIfSelected() {
        if (selected.test(++actionNumber)) {
            fireAction();
        }
    }

    /** During {@link #forEachOf}, the number of the current action. */
    int actionNumber() {
        return actionNumber;
    }

    /** An action is dropped at the valuations where one of higher priority is possible, target invariant included. */
    private void fireByPriority() {
        List<Candidate> candidates = new ArrayList<>();
        Runnable holdBack = () -> candidates.add(
                new Candidate(List.copyOf(actions.edges()), guarded.constraints.copy(), actions.priority()));
        actions.forEach(source, holdBack);
        candidates.sort(Comparator.comparingLong(Candidate::priority).reversed());
        List<Constraints> possible = new ArrayList<>();
        int higher = 0;
        for (int at = 0; at < candidates.size(); at++) {
            Candidate candidate = candidates.get(at);
            if (at > 0 && candidate.priority() < candidates.get(at - 1).priority()) {
                higher = possible.size();
            }
            boolean[] fired = {false};
            Constraints region = candidate.guard().copy();
            guarded.restore(0);
            guarded.constraints.addAll(candidate.guard());
            guarded.forEachPieceOutside(List.copyOf(possible.subList(0, higher)), () -> {
                if (fire(candidate.edges()) && !fired[0]) {
                    fired[0] = true;
                    addAtSource(delayConstraints.invariant(), region);
                }
            });
            if (fired[0]) {
                possible.add(region);
            }
        }
    }

    private boolean fire(List<CompiledEdge> participants) {
        if (!guarded.copyInto(zone)) {
            return false;
        }
        edges = participants;
        DiscreteStep.take(network, source, edges, target);
        deadVariables.reset(target.state());
        assignClocks();
        if (!arrive()) {
            return false;
        }
        handler.run();
        return true;
    }

    private void assignClocks() {
        ClockUpdates updates = target.clockUpdates();
        for (int at = 0; at < updates.size(); at++) {
            if (updates.offset(at) < 0) {
                throw NoVerdictException.unsupported(
                        "copying a clock with a negative offset makes reachability undecidable, in " + edges.get(0));
            }
            zone.assign(updates.clock(at), updates.source(at), guarded.withinLimit(updates.offset(at)));
        }
    }

    private boolean arrive() {
        lacksUpperBounds = true;
        boolean holds;
        try {
            holds = delayConstraints.evaluate(target) && zone.constrainExceptUpperBounds(delayConstraints.invariant());
            if (holds) {
                delayConstraints.checkUrgentChannels(target);
            }
        } catch (ModelFault fault) {
            reportFaultOnArrival(delayConstraints.invariant(), fault);
            return false;
        }
        if (delayConstraints.hasLatentFaults()) {
            delayConstraints.forEachLatentFault(this::reportFaultOnArrival);
        }
        return holds;
    }

    private void reportFaultOnArrival(Constraints region, ModelFault fault) {
        int mark = guarded.mark();
        addAtSource(region, guarded.constraints);
        guarded.reportFault(edges.isEmpty() ? fault : fault.within("after " + edges.get(0)));
        guarded.restore(mark);
    }

    private void addAtSource(Constraints onArrival, Constraints region) {
        DiscreteStep.addAtSource(target.clockUpdates(), onArrival, region);
    }

    /** Adds the constraints under which the current transition is possible. */
    void addEnablingCondition(Constraints region) {
        region.addAll(guarded.constraints);
        addAtSource(delayConstraints.invariant(), region);
    }

    /** See {@link ActionEnumerator#skipped}. */
    boolean[] skippedProcesses() {
        return actions.skipped;
    }

    /** The edges of the current transition. */
    List<CompiledEdge> edges() {
        return edges;
    }

    public int[] discrete() {
        return target.state();
    }

    /** The valuations on arrival in the target, before any delay. */
    public Dbm zone() {
        if (lacksUpperBounds) {
            lacksUpperBounds = false;
            zone.constrain(delayConstraints.invariant());
        }
        return zone;
    }

    /** As {@link #zone}, but the caller must add the upper bounds of the target's invariant. */
    Dbm zoneWithoutUpperBounds() {
        return zone;
    }

    public DelayConstraints delayConstraints() {
        return delayConstraints;
    }

    /** The net effect of the current transition on a clock, in terms of the clock values before it. */
    SymbolicStep.Assignment netAssignment(int clock) {
        ClockUpdates updates = target.clockUpdates();
        int from = clock;
        int offset = 0;
        for (int at = updates.size() - 1; at >= 0; at--) {
            if (from == updates.clock(at)) {
                from = updates.source(at);
                offset = Math.min(offset + updates.offset(at), Bounds.MAX_CONSTANT);
            }
        }
        return new SymbolicStep.Assignment(clock, from, offset);
    }

    /** The timing of the current transition, followed by a delay during which a further condition holds. */
    public SymbolicStep.Timing describe(Constraints throughout) {
        List<SymbolicStep.Assignment> assignments = DiscreteStep.assignments(target.clockUpdates());
        return delayConstraints.timing(edges, guarded.constraints, assignments, throughout, throughout);
    }

    public Constraints faultCondition() {
        return guarded.constraints.copy();
    }
}
