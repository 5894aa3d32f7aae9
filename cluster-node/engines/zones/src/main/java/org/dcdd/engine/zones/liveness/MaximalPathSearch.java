package org.dcdd.engine.zones.liveness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.model.ModelFault;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.zone.Dbm;

/**
 * Searches depth-first, on one thread, for a maximal path along which a condition always holds. Any cycle or dead end
 * ends the search, so a state that it backtracks from starts no such path. Those zones go into a store, and zones that
 * they cover are skipped. Inclusion in a zone on the stack proves nothing: only an equal zone closes a cycle.
 */
public final class MaximalPathSearch {
    /** The limit of a search that never gives up. */
    public static final long NO_LIMIT = Long.MAX_VALUE;

    /** The bytes that a zone on the stack takes beside its cells: a few objects, a frame and a map entry. */
    private static final long OVERHEAD_PER_ZONE = 512;

    /** How a search from one start ends. */
    public enum Outcome {
        ACCEPTED,
        /** No path was accepted. That proves nothing if one was refused. */
        EXHAUSTED,
        GAVE_UP
    }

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
    private final BiPredicate<int[], Dbm> mayEnter;
    private final long maxBacktracks;
    private final ProgressListener progress;
    private final MemoryBudget budget;
    private final StateTable states;
    private final int[] discrete;

    /** The first frame holds the start states. The current successor of each frame is on the path. */
    private final List<Frame> stack = new ArrayList<>();

    private final Map<State, Integer> depthOnPath = new HashMap<>();
    private long zonesOnStack;
    private long explored;
    private long backtracks;

    /**
     * @param mayEnter restricts the search to some states
     * @param maxBacktracks the search gives up after so many, from all starts together, or when it holds half of the
     *     budget. Going deeper does not count, since no other order finds a long path as fast.
     */
    public MaximalPathSearch(
            RestrictedZoneGraph graph,
            ZoneStore store,
            BiPredicate<int[], Dbm> mayEnter,
            long maxBacktracks,
            ProgressListener progress,
            MemoryBudget budget) {
        this.graph = graph;
        this.ruledOut = store;
        this.mayEnter = mayEnter;
        this.maxBacktracks = maxBacktracks;
        this.progress = progress;
        this.budget = budget;
        states = new StateTable(graph.layout());
        discrete = new int[graph.layout().size()];
    }

    /**
     * Searches from a start, and reuses what earlier calls have ruled out.
     *
     * @param accepts is offered each maximal path, and the path to a fault, after which the search ends
     */
    public Outcome from(PathStart start, Predicate<FoundPath> accepts) {
        stack.clear();
        zonesOnStack = 0;
        depthOnPath.clear();
        Predicate<FoundPath.Ending> acceptsEnding = ending -> accepts.test(new FoundPath(
                start, stack.stream().mapToInt(frame -> frame.tried - 1).toArray(), ending));
        try {
            return search(start, acceptsEnding);
        } catch (ModelFault fault) {
            return acceptsEnding.test(new FoundPath.Fault(fault)) ? Outcome.ACCEPTED : Outcome.EXHAUSTED;
        }
    }

    private Outcome search(PathStart start, Predicate<FoundPath.Ending> accepts) {
        stack.add(frameOf(sink -> graph.start(start.discrete(), start.zone(), sink)));
        while (!stack.isEmpty()) {
            if (maxBacktracks != NO_LIMIT && (backtracks >= maxBacktracks || bytes() > budget.bytes() / 2)) {
                return Outcome.GAVE_UP;
            }
            Frame top = stack.get(stack.size() - 1);
            if (top.tried == top.successors.size()) {
                pop();
                continue;
            }
            top.tried++;
            if (visit(top.current(), accepts)) {
                return Outcome.ACCEPTED;
            }
        }
        return Outcome.EXHAUSTED;
    }

    private boolean visit(State state, Predicate<FoundPath.Ending> accepts) {
        Integer depth = depthOnPath.get(state);
        if (depth != null) {
            return accepts.test(new FoundPath.Cycle(depth));
        }
        offer(state);
        ruledOut.discardCovered();
        if (!ruledOut.batch().isActive(0)) {
            return false;
        }
        states.read(state.number(), discrete);
        if (!mayEnter.test(discrete, state.zone())) {
            return false;
        }
        long usedBytes = bytes();
        progress.report(states.size(), ++explored, stack.size(), usedBytes);
        if (maxBacktracks == NO_LIMIT && usedBytes > budget.bytes()) {
            throw budget.exceededBy("the liveness search");
        }
        if (graph.canWaitForEver(discrete, state.zone()) && accepts.test(new FoundPath.Idling())) {
            return true;
        }
        // Successors come before time-locks, so that a model fault is thrown where its condition is recorded.
        Frame frame = frameOf(sink -> graph.successors(discrete, state.zone(), sink));
        if (!graph.timeLocks(discrete, state.zone()).isEmpty() && accepts.test(new FoundPath.TimeLock())) {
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
        backtracks++;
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

    public SearchStatistics counts() {
        return SearchStatistics.counted(BigInteger.valueOf(states.size()), explored);
    }

    public long tableBytes() {
        return states.bytes();
    }

    /** The zones that start no maximal path. */
    public ZoneStore ruledOut() {
        return ruledOut;
    }
}
