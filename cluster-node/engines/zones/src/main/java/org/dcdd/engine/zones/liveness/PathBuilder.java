package org.dcdd.engine.zones.liveness;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Consumer;
import org.dcdd.model.ModelFault;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.InversePermutation;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.trace.MaximalPath;
import org.dcdd.zone.Constraints;
import org.jspecify.annotations.Nullable;

/** Recomputes the steps of one {@link FoundPath}, and undoes the permutations of symmetry reduction along it. */
public final class PathBuilder {
    private final RestrictedZoneGraph graph;
    private final FoundPath found;
    private final InversePermutation inverse;
    private final TraceMemoryBudget budget;
    private @Nullable SymbolicStep lastCanonical;

    /** @param inverse must have undone the path to the start, and nothing else */
    public PathBuilder(
            RestrictedZoneGraph graph, FoundPath found, InversePermutation inverse, TraceMemoryBudget budget) {
        this.graph = graph;
        this.found = found;
        this.inverse = inverse;
        this.budget = budget;
    }

    /** The path must not end in a fault. */
    public MaximalPath maximalPath() {
        if (found.ending() instanceof FoundPath.Cycle cycle) {
            return lasso(cycle.firstStep());
        }
        SymbolicPath path = fromStart(found.ranks());
        SymbolicStep last = path.last();
        return found.ending() instanceof FoundPath.TimeLock
                ? new MaximalPath.TimeLock(path, graph.timeLocks(last.discrete(), last.zone()))
                : new MaximalPath.Idling(path);
    }

    /** A cycle of canonical states leads from a state to a permutation of it. It is repeated until the state recurs. */
    private MaximalPath lasso(int firstStep) {
        int[] ranks = found.ranks();
        SymbolicPath path = fromStart(Arrays.copyOf(ranks, firstStep));
        SymbolicStep entry = path.last();
        SymbolicStep canonical = requireNonNull(lastCanonical);
        int[] cycle = Arrays.copyOfRange(ranks, firstStep, ranks.length);
        do {
            path = path.plus(follow(sink -> graph.successors(canonical.discrete(), canonical.zone(), sink), cycle));
        } while (!Arrays.equals(path.last().discrete(), entry.discrete())
                || !path.last().zone().equals(entry.zone()));
        return new MaximalPath.Lasso(path, firstStep);
    }

    /** The real path may end in a permutation of the state that failed, so the fault is met again from there. */
    public PathFault fault(ModelFault fault, SymbolicPath toStart) {
        SymbolicPath path = toStart.plus(fromStart(found.ranks()));
        RestrictedZoneGraph unreduced = graph.withoutSymmetry();
        TransitionSystem.Sink ignore = (discrete, zone) -> {};
        return (found.ranks().length == 0
                        ? PathFault.atEndOf(
                                path, (discrete, zone) -> unreduced.start(discrete, zone, ignore), Constraints::new)
                        : PathFault.atEndOf(
                                path,
                                (discrete, zone) -> unreduced.expandUnlessRunEnds(discrete, zone, ignore),
                                unreduced::faultCondition))
                .orElseGet(() -> new PathFault(fault, path, new Constraints()));
    }

    private SymbolicPath fromStart(int[] ranks) {
        return follow(
                sink -> graph.start(found.start().discrete(), found.start().zone(), sink), ranks);
    }

    private SymbolicPath follow(Consumer<TransitionSystem.Sink> first, int[] ranks) {
        return SymbolicPath.follow(graph, first, ranks, this::realStep, budget);
    }

    private SymbolicStep realStep(SymbolicStep canonical) {
        lastCanonical = canonical;
        return graph.undoCanonicalisation(canonical, inverse);
    }
}
