package org.dcdd.semantics.concrete;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.model.code.ClockUpdates;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.semantics.symbolic.ActionEnumerator;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.semantics.symbolic.DiscreteStep;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.zone.Constraints;

/**
 * One state of a network, with the actions that are possible now or after a delay. Each action has a <em>window</em>,
 * the range of {@link Moments} at which it can be taken. Clock values are exact, also for stopwatches.
 *
 * <p>To take a step, call {@link #listActions}, {@link #prepare} one of them, and {@link #take} it
 * after a delay in its window. The methods throw a {@link ModelFault} if the model may fault at the moments of {@link #faultFirst}. An
 * instance serves one thread.
 */
public final class ConcreteSemantics {
    /** Beyond this time, sums of ticks might overflow. */
    private static final long MAX_TICKS = 1L << 58;

    /** The actions of one state may have this many edges together. Only a broadcast to many choices has more. */
    private static final int MAX_EDGES = 1 << 22;

    private final Network network;
    private final boolean prioritised;
    private final int[] discrete;
    private final long[] clocks;
    private final DelayWindow window;
    private final ActionEnumerator enumerator;
    private final EvaluationContext target;
    private final ActionList actions = new ActionList();
    private final ActionList candidates = new ActionList();
    private final ActionList higher = new ActionList();
    private final List<CompiledEdge> edges = new ArrayList<>();
    private final Constraints onArrival = new Constraints();
    private final Runnable addAction = this::addAction;
    private DelayConstraints current;
    private DelayConstraints next;
    private long age;
    private boolean isListed;

    public ConcreteSemantics(SymbolicSemantics semantics) {
        network = semantics.network();
        prioritised = network.hasPriorities();
        discrete = new int[network.stateLength()];
        clocks = new long[network.clocks().size()];
        current = new DelayConstraints(semantics);
        next = new DelayConstraints(semantics);
        window = new DelayWindow(semantics, clocks, current);
        enumerator = new ActionEnumerator(semantics, window);
        target = new EvaluationContext(network);
    }

    /** Goes to an initial state, and returns whether its invariant holds. */
    public boolean start(int[] initial) {
        for (int clock = 0; clock < clocks.length; clock++) {
            clocks[clock] = network.initialClocks().get(clock) * Moments.TICKS_PER_UNIT;
        }
        age = 0;
        target.load(initial);
        if (!next.evaluate(target) || !window.start(next)) {
            return false;
        }
        requireNoLatentFault();
        next.checkUrgentChannels(target);
        arrive();
        return true;
    }

    /** The discrete state, not a copy. */
    public int[] discrete() {
        return discrete;
    }

    public long ticksOf(int clock) {
        return clocks[clock];
    }

    /** Whether so much time has passed that no further delay may be made. */
    public boolean isExhausted() {
        return age > MAX_TICKS;
    }

    /** The last moment that the invariant and urgency allow. */
    public long endOfDelay() {
        return window.end();
    }

    /** Lists the actions whose guards hold at some moment, unless this state has its list already. */
    public void listActions() {
        if (!isListed) {
            actions.clear();
            candidates.clear();
            window.constraints().clear();
            enumerator.forEach(discrete, addAction);
            if (prioritised) {
                applyPriorities();
            }
            isListed = true;
        }
    }

    private void addAction() {
        ActionList list = prioritised ? candidates : actions;
        if (list.edgeCount() > MAX_EDGES) {
            throw NoVerdictException.unknown("a state has too many actions to list them");
        } else if (window.isSatisfiable()) {
            list.add(enumerator.edges(), prioritised ? enumerator.priority() : 0, window.first(), window.last());
        }
    }

    /** Takes the candidates from the highest priority down. Each possible one blocks its window for the lower ones. */
    private void applyPriorities() {
        higher.clear();
        while (candidates.size() > 0) {
            int best = 0;
            for (int candidate = 1; candidate < candidates.size(); candidate++) {
                best = candidates.priority(candidate) > candidates.priority(best) ? candidate : best;
            }
            candidates.copyEdges(best, edges);
            addOutsideHigher(candidates.priority(best), candidates.first(best), candidates.last(best), 0);
            candidates.remove(best);
        }
    }

    private void addOutsideHigher(long priority, long first, long last, int blocker) {
        if (first > last) {
            return;
        } else if (blocker < higher.size() && higher.priority(blocker) > priority) {
            addOutsideHigher(priority, first, Math.min(last, higher.first(blocker) - 1), blocker + 1);
            addOutsideHigher(priority, Math.max(first, higher.last(blocker) + 1), last, blocker + 1);
        } else if (evaluateTarget(first, last)) {
            actions.add(edges, priority, window.first(), window.last());
            higher.add(List.of(), priority, window.first(), window.last());
        }
    }

    public int actionCount() {
        return actions.size();
    }

    /**
     * Runs an action's updates on a copy of the state, and narrows its window to where the target's invariant holds. If
     * nothing is left, it removes the action, which renumbers the last one, and returns false.
     */
    public boolean prepare(int action) {
        actions.copyEdges(action, edges);
        if (!evaluateTarget(actions.first(action), actions.last(action))) {
            actions.remove(action);
            return false;
        }
        actions.setWindow(action, window.first(), window.last());
        return true;
    }

    private boolean evaluateTarget(long first, long last) {
        onArrival.clear();
        window.restrict(first, last, onArrival);
        DiscreteStep.take(network, discrete, edges, target);
        ClockUpdates updates = target.clockUpdates();
        for (int at = 0; at < updates.size(); at++) {
            if (window.withinLimit(updates.offset(at)) < 0) {
                throw new ModelFault("a clock is copied with a negative offset");
            }
        }
        if (!next.evaluate(target)) {
            return false;
        }
        requireNoLatentFault();
        DiscreteStep.addAtSource(updates, next.invariant(), onArrival);
        if (!window.restrict(first, last, onArrival)) {
            return false;
        }
        next.checkUrgentChannels(target);
        return true;
    }

    /** The moment at which such a fault begins would pass for the end of the invariant. */
    private void requireNoLatentFault() {
        if (next.hasLatentFaults()) {
            throw new ModelFault("an invariant faults at some clock values");
        }
    }

    public void remove(int action) {
        actions.remove(action);
    }

    public long firstMomentOf(int action) {
        return actions.first(action);
    }

    public long lastMomentOf(int action) {
        return actions.last(action);
    }

    /** The edges of the action that was prepared last, in a reused list. */
    public List<CompiledEdge> preparedEdges() {
        return edges;
    }

    /** The last moment at which any action is possible, or {@link Moments#NONE}. Later moments are deadlocks. */
    public long lastLiveMoment() {
        listActions();
        long live = Moments.NONE;
        for (int action = actions.size() - 1; action >= 0 && live < window.end(); action--) {
            if (actions.last(action) > live && prepare(action)) {
                live = Math.max(live, actions.last(action));
            }
        }
        return live;
    }

    /** After a fault: the first of the moments at which it was met. */
    public long faultFirst() {
        return window.first();
    }

    public long faultLast() {
        return window.last();
    }

    /** Lets time pass, at most up to {@link #endOfDelay}.  */
    public void delay(long ticks) {
        if (ticks > 0) {
            advanceClocks(ticks);
            window.start(current);
            isListed = false;
        }
    }

    /** Delays into the window of the action that was prepared last, and takes it. */
    public void take(long ticks) {
        if (ticks > 0) {
            advanceClocks(ticks);
        }
        ClockUpdates updates = target.clockUpdates();
        for (int at = 0; at < updates.size(); at++) {
            long offset = updates.offset(at) * Moments.TICKS_PER_UNIT;
            clocks[updates.clock(at)] = clocks[updates.source(at)] + offset;
            age += offset;
        }
        arrive();
    }

    private void advanceClocks(long ticks) {
        age += ticks;
        for (int clock = 1; clock < clocks.length; clock++) {
            clocks[clock] += current.isStopped(clock) ? 0 : ticks;
        }
    }

    private void arrive() {
        System.arraycopy(target.state(), 0, discrete, 0, discrete.length);
        DelayConstraints left = current;
        current = next;
        next = left;
        window.start(current);
        isListed = false;
    }

    DelayWindow window() {
        return window;
    }
}
