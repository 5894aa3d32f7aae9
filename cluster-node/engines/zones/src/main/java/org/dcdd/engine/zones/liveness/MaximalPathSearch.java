package org.dcdd.engine.zones.liveness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.engine.zones.search.MemberStatistics;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.trace.MaximalPath;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/**
 * Searches depth-first for a maximal path along which a condition always holds. Any cycle or dead end ends the search,
 * so a state that it backtracks from starts no such path. Those zones go into a store, and zones that they cover are
 * skipped. Inclusion in a zone on the stack proves nothing: only an equal zone closes a cycle.
 */
public final class MaximalPathSearch {
    /** The bytes that a zone on the stack takes beside its cells: a few objects, a frame and a map entry. */
    private static final long OVERHEAD_PER_ZONE = 512;

    private record State(int number, Dbm zone) {}

    /** The successors of a state on the stack, and how many of them have been tried. */
    private static final class Frame {
        final List<State> successors = new ArrayList<>();
        int tried;

        State current() {
            return successors.get(tried - 1);
        }
    }

    private final RestrictedZoneGraph graph;
    private final ZoneStore ruledOut;
    private final ProgressListener progress;
    private final LimitChecker limits;
    private final StateTable states;

    private final int[] discrete;

    /** The first frame holds the start states. The current successor of each frame is on the path. */
    private final List<Frame> stack = new ArrayList<>();

    private final Map<State, Integer> depthOnPath = new HashMap<>();
    private final MemoryBudget budget;
    private long zonesOnStack;
    private long explored;

    public MaximalPathSearch(
            SymbolicSemantics semantics,
            Abstraction abstraction,
            Condition kept,
            ZoneStore store,
            ProgressListener progress,
            LimitChecker limits,
            MemoryBudget budget) {
        this.progress = progress;
        this.limits = limits;
        this.budget = budget;
        graph = new RestrictedZoneGraph(semantics, abstraction, kept);
        ruledOut = store;
        states = new StateTable(graph.layout());
        discrete = new int[graph.layout().size()];
    }

    /**
     * Searches from the initial states, and returns whether a path was accepted.
     *
     * @param accepts is offered each maximal path. Once it has refused one, finding no other proves nothing.
     * @throws PathFault if the model faults
     */
    public boolean fromInitialState(Predicate<MaximalPath> accepts) {
        return search(graph::initial, accepts);
    }

    /** As {@link #fromInitialState}, from where a zone satisfies a premise. Reuses what earlier calls ruled out. */
    public boolean from(int[] start, Dbm zone, StatePredicate premise, Predicate<MaximalPath> accepts) {
        return search(sink -> graph.startAt(start, zone, premise, sink), accepts);
    }

    private boolean search(Consumer<TransitionSystem.Sink> start, Predicate<MaximalPath> accepts) {
        stack.clear();
        zonesOnStack = 0;
        depthOnPath.clear();
        try {
            stack.add(frameOf(start));
            while (!stack.isEmpty()) {
                Frame top = stack.get(stack.size() - 1);
                if (top.tried == top.successors.size()) {
                    pop();
                    continue;
                }
                top.tried++;
                if (visit(top.current(), start, accepts)) {
                    return true;
                }
            }
            return false;
        } catch (ModelFault fault) {
            Constraints condition = graph.faultCondition();
            throw new PathFault(fault, path(start), stack.isEmpty() ? new Constraints() : condition);
        }
    }

    private boolean visit(State state, Consumer<TransitionSystem.Sink> start, Predicate<MaximalPath> accepts) {
        Integer depth = depthOnPath.get(state);
        if (depth != null) {
            return accepts.test(new MaximalPath.Lasso(path(start), depth));
        }
        offer(state);
        ruledOut.discardCovered();
        if (!ruledOut.batch().isActive(0)) {
            return false;
        }
        long usedBytes = bytes();
        progress.report(states.size(), ++explored, stack.size(), usedBytes);
        if (usedBytes > budget.bytes()) {
            throw budget.exceededBy("the liveness search");
        }
        states.read(state.number(), discrete);
        if (graph.canWaitForEver(discrete, state.zone()) && accepts.test(new MaximalPath.Idling(path(start)))) {
            return true;
        }
        // Successors come before time-locks, so that a model fault is thrown where its condition is recorded.
        Frame frame = frameOf(sink -> graph.successors(discrete, state.zone(), sink));
        Federation locked = graph.timeLocks(discrete, state.zone());
        if (!locked.isEmpty() && accepts.test(new MaximalPath.TimeLock(path(start), locked))) {
            return true;
        }
        depthOnPath.put(state, stack.size());
        stack.add(frame);
        return false;
    }

    private Frame frameOf(Consumer<TransitionSystem.Sink> generator) {
        Frame frame = new Frame();
        generator.accept((values, zone) -> frame.successors.add(new State(states.intern(values), zone.copy())));
        zonesOnStack += frame.successors.size();
        return frame;
    }

    private long bytes() {
        long zoneBytes = OVERHEAD_PER_ZONE + (long) Integer.BYTES * graph.dimension() * graph.dimension();
        return zonesOnStack * zoneBytes + states.bytes() + ruledOut.localBytes() + ruledOut.workingBytes();
    }

    private void pop() {
        zonesOnStack -= stack.remove(stack.size() - 1).successors.size();
        if (!stack.isEmpty()) {
            State done = stack.get(stack.size() - 1).current();
            depthOnPath.remove(done);
            offer(done);
            ruledOut.addAll();
            if (ruledOut.needsCollection()) {
                ruledOut.collectGarbage();
            }
        }
    }

    private void offer(State state) {
        ruledOut.batch().clear();
        ruledOut.batch().add(state.number(), state.zone());
    }

    private SymbolicPath path(Consumer<TransitionSystem.Sink> start) {
        int[] ranks = stack.stream().mapToInt(frame -> frame.tried - 1).toArray();
        return SymbolicPath.follow(graph, start, ranks, UnaryOperator.identity(), limits.forTrace());
    }

    public SearchStatistics counts() {
        return SearchStatistics.counted(BigInteger.valueOf(states.size()), explored);
    }

    /** Collects the store's garbage first. */
    public MemberStatistics measure() {
        return new MemberStatistics(states.bytes(), ruledOut.workingBytes(), ruledOut.collectAndMeasure());
    }
}
