package org.dcdd.semantics.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.zone.Constraints;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of symbolic steps. It stores only its first and last state, since a replay recomputes the
 * others, and shares equal timings. So the memory per step does not depend on the size of a state.
 */
public final class SymbolicPath {
    /** Some edges, none at the start of a run, and the delay after them. */
    public record TimedAction(List<CompiledEdge> edges, Fraction delay) {}

    /** Puts the actions of a path in the order of time, if they are not in it yet. */
    public interface Ordering {
        /** The actions of a run that follows the path and then satisfies some constraints, if there is one. */
        Optional<List<TimedAction>> endingIn(Constraints end, TraceMemoryBudget budget);
    }

    private record Link(@Nullable Link previous, SymbolicStep.Timing timing) {}

    private final TraceMemoryBudget budget;

    /** Interns timings. The map is shared with the paths that this one extends. */
    private final Map<SymbolicStep.Timing, SymbolicStep.Timing> distinct;

    private final int[] start;
    private final @Nullable Link latest;
    private final @Nullable SymbolicStep last;
    private final int size;
    private @Nullable Ordering ordering;

    private SymbolicPath(
            TraceMemoryBudget budget,
            Map<SymbolicStep.Timing, SymbolicStep.Timing> distinct,
            int[] start,
            @Nullable Link latest,
            @Nullable SymbolicStep last,
            int size) {
        this.budget = budget;
        this.distinct = distinct;
        this.start = start;
        this.latest = latest;
        this.last = last;
        this.size = size;
    }

    /** Each added step is charged to the budget, so adding one may throw when a limit of the job is reached. */
    public static SymbolicPath empty(TraceMemoryBudget budget) {
        return new SymbolicPath(budget, new HashMap<>(), new int[0], null, null, 0);
    }

    /**
     * Rebuilds a path from each state's index among the successors of the one before. Stops at a rank that is too
     * large.
     *
     * @param shown maps a step to the one that the path records, and is called while the system still describes it
     */
    public static SymbolicPath follow(
            TransitionSystem system,
            Consumer<TransitionSystem.Sink> start,
            int[] ranks,
            UnaryOperator<SymbolicStep> shown,
            TraceMemoryBudget budget) {
        SymbolicPath path = empty(budget);
        SymbolicStep latest = null;
        for (int rank : ranks) {

            List<SymbolicStep> picked = new ArrayList<>(2);
            TransitionSystem.Sink picker = (discrete, zone) -> {
                picked.add(SymbolicStep.of(system, discrete, zone));
                picked.add(shown.apply(picked.get(0)));
            };
            if (latest == null) {
                start.accept(onlyAt(rank, picker));
            } else {
                system.successorAt(rank, latest.discrete(), latest.zone(), picker);
            }
            if (picked.isEmpty()) {
                break;
            }
            latest = picked.get(0);
            path = path.plus(picked.get(1));
        }
        return path;
    }

    /** A sink that passes on only the state with this index. */
    public static TransitionSystem.Sink onlyAt(int index, TransitionSystem.Sink sink) {
        int[] seen = {0};
        return (discrete, zone) -> {
            if (seen[0]++ == index) {
                sink.accept(discrete, zone);
            }
        };
    }

    public SymbolicPath plus(SymbolicStep step) {
        return new SymbolicPath(
                budget, distinct, isEmpty() ? step.discrete() : start, link(latest, step.timing()), step, size + 1);
    }

    /** Appends a path that goes on from this path's last state. */
    public SymbolicPath plus(SymbolicPath rest) {
        if (isEmpty() || rest.isEmpty()) {
            return isEmpty() ? rest : this;
        }
        Link end = latest;
        for (SymbolicStep.Timing timing : rest.timings()) {
            end = link(end, timing);
        }
        return new SymbolicPath(budget, distinct, start, end, rest.last, size + rest.size);
    }

    /** The same path, whose timings then no longer describe a run. It cannot be extended. */
    public SymbolicPath orderedBy(Ordering order) {
        SymbolicPath ordered = new SymbolicPath(budget, distinct, start, latest, last, size);
        ordered.ordering = order;
        return ordered;
    }

    public Optional<Ordering> ordering() {
        return Optional.ofNullable(ordering);
    }

    private Link link(@Nullable Link previous, SymbolicStep.Timing timing) {
        SymbolicStep.Timing known = distinct.putIfAbsent(timing, timing);
        budget.charge(TraceMemoryBudget.OBJECT_BYTES + (known == null ? timing.bytes() : 0));
        return new Link(previous, known == null ? timing : known);
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int size() {
        return size;
    }

    /** The discrete state of the first step. */
    public int[] start() {
        return start;
    }

    /** The last step. The path must not be empty. */
    public SymbolicStep last() {
        return requireNonNull(last);
    }

    /** A copy of the remaining budget, for building a trace from this path. */
    public TraceMemoryBudget budget() {
        return budget.forAttempt();
    }

    public List<SymbolicStep.Timing> timings() {
        List<SymbolicStep.Timing> timings = new ArrayList<>(size);
        for (Link link = latest; link != null; link = link.previous()) {
            timings.add(link.timing());
        }
        Collections.reverse(timings);
        return timings;
    }
}
