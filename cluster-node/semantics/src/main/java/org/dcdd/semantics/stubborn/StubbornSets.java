package org.dcdd.semantics.stubborn;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.dcdd.model.Automaton;
import org.dcdd.model.EvaluationException;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.semantics.symbolic.GuardedZone;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/**
 * Selects the actions that one thread explores in a state. A set starts from one reason why time stands still and from
 * the edges that the goal needs, and is then closed. So no run outside it lets time pass or reaches the goal.
 *
 * <p>A run outside it may still end in a deadlock or a fault. A <em>key action</em>, which is in the set and which every
 * valuation can take, rules out the deadlock. It also leaves the fault reachable, and only puts it off. If key actions
 * make progress, it is not put off for ever.
 */
public final class StubbornSets {
    private static final int MAX_REASONS_TRIED = 8;

    // The credit limits the time spent where nothing is pruned. Its unit is roughly the time to look at one edge.
    private static final long FIRST_CREDIT = 4_000_000;
    private static final long EARNED_PER_STATE = 2;
    private static final long EARNED_PER_PRUNED_ACTION = 2_000;
    private static final long COST_PER_ACTION = 16;

    private final PartialOrderReduction reduction;
    private final Network network;
    private final EvaluationContext context;
    private final DelayConstraints delay;
    private final GuardedZone guarded;
    private final EnabledActions actions;
    private final BitSet selected = new BitSet();
    private final IntPredicate isSelected = selected::get;
    private @Nullable EdgeClosure closure;
    private long credit = FIRST_CREDIT;
    private long pruned;
    private int fewest;
    private int reasonsTried;

    public StubbornSets(PartialOrderReduction reduction, int dimension) {
        this.reduction = reduction;
        network = reduction.semantics.network();
        context = new EvaluationContext(network);
        delay = new DelayConstraints(reduction.semantics);
        guarded = new GuardedZone(reduction.semantics, dimension);
        actions = new EnabledActions(reduction.semantics, guarded);
    }

    /** The number of actions that have been left out so far. */
    public long prunedActions() {
        return pruned;
    }

    /** The numbers of the actions to explore, valid until the next call, or null for all. */
    public @Nullable IntPredicate select(int[] discrete, Dbm zone) {
        credit += EARNED_PER_STATE;
        if (credit < 0) {
            return null;
        }
        try {
            if (!findsProperSubset(discrete, zone)) {
                return null;
            }
        } catch (EvaluationException leftToTheFullExpansion) {
            return null;
        }
        pruned += actions.size() - fewest;
        credit = Math.min(FIRST_CREDIT, credit + EARNED_PER_PRUNED_ACTION * (actions.size() - fewest));
        return isSelected;
    }

    private boolean findsProperSubset(int[] discrete, Dbm zone) {
        credit -= 2L * network.processes().size() + COST_PER_ACTION;
        context.load(discrete);
        delay.evaluate(context);
        delay.checkUrgentChannels(context);
        if (delay.hasLatentFaults() || (delay.delays() && !isAtBound(delay.invariant(), zone))) {
            return false;
        }
        actions.list(discrete, zone, delay.invariant());
        credit -= COST_PER_ACTION * actions.size();
        fewest = actions.size();
        if (fewest > 1) {
            closure = closure == null ? new EdgeClosure(reduction, actions, guarded, context) : closure;
            tryReasons(closure, zone);
            credit -= closure.takeWork();
        }
        return fewest < actions.size();
    }

    /** Whether every valuation has reached one and the same upper bound. */
    private static boolean isAtBound(Constraints invariant, Dbm zone) {
        for (int at = 0; at < invariant.size(); at++) {
            int clock = invariant.left(at);
            if (clock != 0
                    && invariant.right(at) == 0
                    && !zone.admits(clock, 0, Bounds.lessThan(Bounds.value(invariant.bound(at))))) {
                return true;
            }
        }
        return false;
    }

    /** With a committed process, only such a process is a reason: the committed rule then holds all along the run. */
    private void tryReasons(EdgeClosure set, Dbm zone) {
        int processes = network.processes().size();
        boolean committed = false;
        for (int process = 0; process < processes; process++) {
            committed |= urgencyOf(process) == Automaton.Urgency.COMMITTED;
        }
        set.setState(zone, committed);
        reasonsTried = 0;
        for (int process = 0; process < processes && isWorthAnotherTry(); process++) {
            boolean isUrgent =
                    urgencyOf(process) == (committed ? Automaton.Urgency.COMMITTED : Automaton.Urgency.URGENT);
            if (isUrgent || (!committed && invariantStopsTime(process, zone))) {
                set.clear();
                set.requireEdgesOf(process);
                if (!isUrgent) {
                    set.required.or(
                            reduction.analysis().dependencies().writersOfInvariant(process, locationOf(process)));
                }
                complete(set, zone, committed);
            }
        }
        // While a process is committed, its own edges are in every set, so an urgent channel gives no smaller one.
        for (int action = 0; !committed && action < actions.size() && isWorthAnotherTry(); action++) {
            CompiledEdge sender = actions.firstEdgeOf(action);
            if (sender.declared().sync() instanceof Automaton.Sync.OnChannel sync
                    && network.channelOf(sync).urgent()) {
                set.clear();
                set.required.set(sender.number());
                complete(set, zone, false);
            }
        }
    }

    private boolean isWorthAnotherTry() {
        return fewest > 1 && reasonsTried < MAX_REASONS_TRIED;
    }

    private int locationOf(int process) {
        return context.state()[network.locationIndex(process)];
    }

    private Automaton.Urgency urgencyOf(int process) {
        return network.processes()
                .get(process)
                .locations()
                .get(locationOf(process))
                .urgency();
    }

    private boolean invariantStopsTime(int process, Dbm zone) {
        guarded.start(zone);
        return reduction.semantics.compiled().invariant(process, context, guarded)
                && isAtBound(guarded.constraints(), zone);
    }

    /** Adds what the goal, deadlocks and faults need to a reason's edges, and keeps the result if it is the smallest. */
    private void complete(EdgeClosure set, Dbm zone, boolean committed) {
        reasonsTried++;
        PartialOrderReduction.Analysis analysis = reduction.analysis();
        guarded.start(zone);
        boolean asksForDeadlock = analysis.goal().addTo(set.required, context, guarded);
        if (asksForDeadlock && !committed) {
            // These would disable the key action.
            set.required.or(analysis.dependencies().enterCommitted);
        }
        if (!set.close() || count(set) >= fewest || (asksForDeadlock && !requireKeyAction(set))) {
            return;
        }
        BitSet mayFault = analysis.dependencies().mayFault;
        if (!mayFault.isEmpty() && !hasKeyAction(set, analysis.graph())) {
            set.required.or(mayFault);
            if (!set.close()) {
                return;
            }
        }
        if (count(set) < fewest) {
            fewest = count(set);
            selected.clear();
            for (int action = 0; action < actions.size(); action++) {
                selected.set(action, contains(set, action));
            }
        }
    }

    private boolean requireKeyAction(EdgeClosure set) {
        if (hasKeyAction(set, null)) {
            return true;
        }
        for (int action = 0; action < actions.size(); action++) {
            if (actions.isPossibleThroughout(action)) {
                set.required.set(actions.firstEdgeOf(action).number());
                return set.close();
            }
        }
        return false;
    }

    /** @param progress if given, the key action must make progress in it */
    private boolean hasKeyAction(EdgeClosure set, @Nullable InstantGraph progress) {
        for (int action = 0; action < actions.size(); action++) {
            if (contains(set, action)
                    && (progress == null || progress.makesProgress(actions.edgesOf(action)))
                    && actions.isPossibleThroughout(action)) {
                return true;
            }
        }
        return false;
    }

    /** A closed set has all edges of an enabled action or none. */
    private boolean contains(EdgeClosure set, int action) {
        return set.required.get(actions.firstEdgeOf(action).number());
    }

    private int count(EdgeClosure set) {
        int count = 0;
        for (int action = 0; action < actions.size(); action++) {
            count += contains(set, action) ? 1 : 0;
        }
        return count;
    }
}
