package org.dcdd.semantics.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.agrona.collections.Long2LongHashMap;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.model.Condition;
import org.dcdd.model.Range;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.replay.RegionEquivalence;
import org.dcdd.semantics.replay.Replay;
import org.dcdd.semantics.replay.Trace;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Federation;
import org.dcdd.zone.LuBounds;
import org.dcdd.zone.MinimalConstraints;

/**
 * Turns symbolic paths into concrete traces. Every method throws {@link NoTraceException} unless it finds a run that
 * replays. Under an exact abstraction that would be a bug in dcdd; under an over-approximation the path was spurious.
 * All work is charged to the path's {@link TraceMemoryBudget}, which throws when a limit of the job is reached.
 */
public record TraceBuilder(CompiledNetwork compiled, Abstraction abstraction) {
    /** Up to this many rounds, a cycle must close in the regions of the largest constant, not of local bounds. */
    private static final int ROUNDS_FOR_FINE_REGIONS = 16;

    private static final int MAX_UNROLLED_STEPS = 1_000_000;

    /** The memory for a step's entry in the list of timings, its delay, and the hash of its region. */
    private static final int STEP_BYTES = 64;

    /**
     * What a maximal run must show: the premise at the end of the prefix, and the kept condition from there on.
     *
     * @param prefix empty if the run starts in an initial state
     */
    public record Claim(SymbolicPath prefix, Condition premise, Condition kept) {}

    /** A run that ends in the target, which holds in the part {@code where} of the path's last zone. */
    public Trace reaching(SymbolicPath path, Federation where, Condition target) {
        Replay replay = play(path, constraintsOf(where));
        replay.expect(target);
        return replay.end(TimedTrace.Ending.REACHED);
    }

    /** A run that ends by delaying for ever within the target. */
    public Trace idling(SymbolicPath path, Federation where, Condition target) {
        Replay replay = play(path, constraintsOf(where));
        replay.expectAlways(target);
        return replay.end(TimedTrace.Ending.WAITS_FOR_EVER);
    }

    /**
     * Whether runs along a path come arbitrarily close to some valuations, given that the path has a run at all. The
     * delays form a convex set, whose closure is the solution set of the same constraints without strictness.
     */
    public boolean approaches(SymbolicPath path, Constraints end) {
        return DelaySolver.existsInClosure(path.timings(), abstraction.dimension(), end, path.budget());
    }

    /** A run that leads to the fault, whose path must not be empty. */
    public Trace failing(PathFault fault) {
        return play(fault.path(), fault.conditions()).end(TimedTrace.Ending.FAULT);
    }

    public Trace maximalRun(MaximalPath maximal, Claim claim) {
        SymbolicPath path = claim.prefix().plus(maximal.steps());
        if (maximal instanceof MaximalPath.Lasso lasso) {
            return cycling(path, claim.prefix().size() + lasso.cycleStart(), claim);
        }
        List<Constraints> ends = maximal instanceof MaximalPath.TimeLock lock
                ? constraintsOf(lock.locked())
                : List.of(new Constraints());
        TimedTrace.Ending ending = maximal instanceof MaximalPath.TimeLock
                ? TimedTrace.Ending.TIME_LOCK
                : TimedTrace.Ending.WAITS_FOR_EVER;
        return play(path, path.timings(), ends, claim, unused -> false).end(ending);
    }

    /** Unrolls the cycle until a region repeats. One must, since there are finitely many regions. */
    private Trace cycling(SymbolicPath lasso, int cycleStart, Claim claim) {
        if (abstraction.inexactness().isPresent()) {
            throw new NoTraceException("regions do not show that a cycle can be repeated");
        }
        List<SymbolicStep.Timing> path = new ArrayList<>(lasso.timings());
        List<SymbolicStep.Timing> cycle = List.copyOf(path.subList(cycleStart, path.size()));
        for (int rounds = 1; rounds <= 2 * ROUNDS_FOR_FINE_REGIONS || path.size() <= MAX_UNROLLED_STEPS; rounds *= 2) {
            IntStream.range(0, rounds).forEach(round -> path.addAll(cycle));
            RegionEquivalence regions = regions(rounds <= ROUNDS_FOR_FINE_REGIONS);
            // Only hashes are kept. The replay compares the regions themselves before it accepts the cycle.
            Long2LongHashMap firstSeen = new Long2LongHashMap(-1);
            int[] loopStart = {-1};
            Replay replay = play(lasso, path, List.of(new Constraints()), claim, partial -> {
                long[] region = regions.of(partial.state());
                long hash = Arrays.stream(region).reduce(region.length, Hashing::fold);
                loopStart[0] = (int) firstSeen.put(hash, partial.length());
                return loopStart[0] >= 0;
            });
            if (loopStart[0] >= 0) {
                return replay.endInCycle(loopStart[0], regions);
            }
        }
        throw new NoTraceException("the cycle does not close within " + MAX_UNROLLED_STEPS + " steps");
    }

    /** @param fine whether every clock counts up to the largest constant, and not only up to its own bounds */
    public RegionEquivalence regions(boolean fine) {
        List<RegionEquivalence.Difference> differences = abstraction.allDiagonals().stream()
                .map(diagonal -> new RegionEquivalence.Difference(
                        diagonal.left(),
                        diagonal.right(),
                        new Range(Bounds.value(diagonal.first()), Bounds.value(diagonal.last()))))
                .toList();
        LuBounds bounds = new LuBounds(abstraction.dimension());
        int largest = abstraction.largestConstant();
        return new RegionEquivalence(
                discrete -> {
                    abstraction.boundsAt(discrete, bounds);
                    return IntStream.range(0, abstraction.dimension())
                            .map(clock -> fine ? largest : Math.max(bounds.lower(clock), bounds.upper(clock)))
                            .toArray();
                },
                differences);
    }

    private Replay playInOrder(SymbolicPath path, SymbolicPath.Ordering ordering, List<Constraints> ends) {
        TraceMemoryBudget budget = path.budget();
        Replay replay = new Replay(compiled, path.start(), budget);
        for (SymbolicPath.TimedAction action :
                firstThatFits(ends, end -> ordering.endingIn(end, budget.forAttempt()))) {
            if (!action.edges().isEmpty()) {
                replay.take(action.edges());
            }
            replay.delay(action.delay());
        }
        return replay;
    }

    private Replay play(SymbolicPath path, List<Constraints> ends) {
        if (path.ordering().isPresent()) {
            return playInOrder(path, path.ordering().get(), ends);
        }
        Claim none = new Claim(SymbolicPath.empty(path.budget()), Condition.always(), Condition.always());
        return play(path, path.timings(), ends, none, unused -> false);
    }

    /**
     * Solves for the delays, and replays the steps with them.
     *
     * @param path gives the initial state and the memory budget
     * @param steps the steps of the path, perhaps with its cycle repeated
     * @param stop is asked after each action that follows the prefix, and may end the run early
     */
    private Replay play(
            SymbolicPath path,
            List<SymbolicStep.Timing> steps,
            List<Constraints> ends,
            Claim claim,
            Predicate<Replay> stop) {
        TraceMemoryBudget budget = path.budget();
        budget.charge((long) STEP_BYTES * steps.size());
        List<Fraction> delays =
                firstThatFits(ends, end -> DelaySolver.of(steps, abstraction.dimension(), end, budget.forAttempt()));
        Replay replay = new Replay(compiled, path.start(), budget);
        for (int at = 0; at < steps.size(); at++) {
            List<CompiledEdge> edges = steps.get(at).edges();
            if (at == claim.prefix().size()) {
                replay.expect(claim.premise());
                replay.expectAlways(claim.kept());
            }
            if (!edges.isEmpty()) {
                replay.take(edges);
            }
            if ((at == 0 || !edges.isEmpty()) && at >= claim.prefix().size() && stop.test(replay)) {
                break;
            }
            replay.delay(delays.get(at));
        }
        return replay;
    }

    /** Tries each possible end in turn, since extrapolation adds valuations that no run reaches. */
    private static <T> T firstThatFits(List<Constraints> possibleEnds, Function<Constraints, Optional<T>> solver) {
        return possibleEnds.stream()
                .flatMap(end -> solver.apply(end).stream())
                .findFirst()
                .orElseThrow(() -> new NoTraceException("no delays fit the path"));
    }

    private static List<Constraints> constraintsOf(Federation federation) {
        return federation.zones().stream().map(MinimalConstraints::of).toList();
    }
}
