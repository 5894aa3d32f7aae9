package org.dcdd.semantics.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.jspecify.annotations.Nullable;

/**
 * An immutable series of steps. It keeps only its first and its last state, since a replay finds the others again, and
 * equal timings once. So its memory does not grow with the size of a state.
 */
public final class SymbolicPath {
    private record Link(@Nullable Link previous, SymbolicStep.Timing timing) {}

    private final TraceMemoryBudget traceBudget;

    /** Shared with the paths that this one has grown from. */
    private final Map<SymbolicStep.Timing, SymbolicStep.Timing> distinct;

    private final int[] start;
    private final @Nullable Link latest;
    private final @Nullable SymbolicStep last;
    private final int size;

    private SymbolicPath(
            TraceMemoryBudget traceBudget,
            Map<SymbolicStep.Timing, SymbolicStep.Timing> distinct,
            int[] start,
            @Nullable Link latest,
            @Nullable SymbolicStep last,
            int size) {
        this.traceBudget = traceBudget;
        this.distinct = distinct;
        this.start = start;
        this.latest = latest;
        this.last = last;
        this.size = size;
    }

    /** @param traceBudget is charged for every step that is added, so adding one may throw a {@link Stop} */
    public static SymbolicPath empty(TraceMemoryBudget traceBudget) {
        return new SymbolicPath(traceBudget, new HashMap<>(), new int[0], null, null, 0);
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
            UnaryOperator<SymbolicStep> shown,
            TraceMemoryBudget traceBudget) {
        SymbolicPath path = empty(traceBudget);
        SymbolicStep latest = null;
        for (int rank : ranks) {
            int[] seen = {0};
            List<SymbolicStep> picked = new ArrayList<>(2);
            TransitionSystem.Sink picker = (discrete, zone) -> {
                if (seen[0]++ == rank) {
                    picked.add(SymbolicStep.of(system, discrete, zone));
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

    public SymbolicPath plus(SymbolicStep step) {
        return new SymbolicPath(
                traceBudget,
                distinct,
                isEmpty() ? step.discrete() : start,
                link(latest, step.timing()),
                step,
                size + 1);
    }

    /** @param rest goes on from this path's last state */
    public SymbolicPath plus(SymbolicPath rest) {
        if (isEmpty() || rest.isEmpty()) {
            return isEmpty() ? rest : this;
        }
        Link end = latest;
        for (SymbolicStep.Timing timing : rest.timings()) {
            end = link(end, timing);
        }
        return new SymbolicPath(traceBudget, distinct, start, end, rest.last, size + rest.size);
    }

    private Link link(@Nullable Link previous, SymbolicStep.Timing timing) {
        SymbolicStep.Timing known = distinct.putIfAbsent(timing, timing);
        traceBudget.take(TraceMemoryBudget.OBJECT_BYTES + (known == null ? timing.bytes() : 0));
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
    public SymbolicStep last() {
        return requireNonNull(last);
    }

    /** What is left for making a trace of this path. */
    public TraceMemoryBudget traceBudget() {
        return traceBudget.forAttempt();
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
