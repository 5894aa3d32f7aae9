package org.dcdd.checker.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dcdd.checker.limit.TraceMemoryBudget;
import org.jspecify.annotations.Nullable;

/**
 * An immutable series of steps. It keeps only its first and its last state, since a replay finds the others again, and
 * equal timings once. So its memory does not grow with the size of a state.
 */
public final class SymbolicPath {
    private record Link(@Nullable Link previous, Step.Timing timing) {}

    private final TraceMemoryBudget quota;

    /** Shared with the paths that this one has grown from. */
    private final Map<Step.Timing, Step.Timing> distinct;

    private final int[] start;
    private final @Nullable Link latest;
    private final @Nullable Step last;
    private final int size;

    private SymbolicPath(
            TraceMemoryBudget quota,
            Map<Step.Timing, Step.Timing> distinct,
            int[] start,
            @Nullable Link latest,
            @Nullable Step last,
            int size) {
        this.quota = quota;
        this.distinct = distinct;
        this.start = start;
        this.latest = latest;
        this.last = last;
        this.size = size;
    }

    /** @param quota is charged for every step that is added, so adding one may throw a {@link Stop} */
    public static SymbolicPath empty(TraceMemoryBudget quota) {
        return new SymbolicPath(quota, new HashMap<>(), new int[0], null, null, 0);
    }

    /**
     * Follows a path again, given the rank of each state among the successors of the one before. It ends early at a rank that
     * no successor has.
     *
     * @param shown gives what the path holds for a step, while the system still describes that step
     */
    public static SymbolicPath follow(
            TransitionSystem system,
            Consumer<TransitionSystem.Sink> start,
            int[] ranks,
            UnaryOperator<Step> shown,
            TraceMemoryBudget quota) {
        SymbolicPath path = empty(quota);
        Step latest = null;
        for (int rank : ranks) {
            int[] seen = {0};
            List<Step> picked = new ArrayList<>(2);
            TransitionSystem.Sink picker = (discrete, zone) -> {
                if (seen[0]++ == rank) {
                    picked.add(Step.of(system, discrete, zone));
                    picked.add(shown.apply(picked.get(0)));
                }
            };
            if (latest == null) {
                start.accept(picker);
            } else {
                system.successors(latest.discrete(), latest.zone(), picker);
            }
            if (picked.isEmpty()) {
                break;
            }
            latest = picked.get(0);
            path = path.plus(picked.get(1));
        }
        return path;
    }

    public SymbolicPath plus(Step step) {
        return new SymbolicPath(
                quota, distinct, isEmpty() ? step.discrete() : start, link(latest, step.timing()), step, size + 1);
    }

    /** @param rest goes on from this path's last state */
    public SymbolicPath plus(SymbolicPath rest) {
        if (isEmpty() || rest.isEmpty()) {
            return isEmpty() ? rest : this;
        }
        Link end = latest;
        for (Step.Timing timing : rest.timings()) {
            end = link(end, timing);
        }
        return new SymbolicPath(quota, distinct, start, end, rest.last, size + rest.size);
    }

    private Link link(@Nullable Link previous, Step.Timing timing) {
        Step.Timing known = distinct.putIfAbsent(timing, timing);
        quota.take(TraceMemoryBudget.OBJECT_BYTES + (known == null ? timing.bytes() : 0));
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

    /** The path must not be empty. */
    public Step last() {
        return requireNonNull(last);
    }

    /** What is left for making a trace of this path. */
    public TraceMemoryBudget quota() {
        return quota.forAttempt();
    }

    public List<Step.Timing> timings() {
        List<Step.Timing> timings = new ArrayList<>(size);
        for (Link link = latest; link != null; link = link.previous()) {
            timings.add(link.timing());
        }
        Collections.reverse(timings);
        return timings;
    }
}
