package org.dcdd.engine.saturation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dcdd.engine.saturation.encoding.LevelLayout;
import org.dcdd.model.Query;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.symbolic.PathFault;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.semantics.symbolic.TransitionSystem;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.semantics.trace.TraceBuilder;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Federation;

/**
 * Turns a run through regions into a timed trace. Such a run permutes process ids as it goes, and has no times. So its
 * swaps are undone, and its actions are followed through the zone graph, which gives their earliest times.
 */
record RegionTraceBuilder(
        SymbolicSemantics semantics,
        Abstraction abstraction,
        LevelLayout levels,
        SymmetryGroup group,
        LimitChecker limits)
        implements WitnessValidator {
    @Override
    public Answer witness(TraceSearch.Run run, Query.Reach query) {
        StatePredicate target = new StatePredicate(semantics, abstraction.dimension(), query.target());
        try {
            for (SymbolicPath path : pathsAlong(run)) {
                requireNoFault(PathFault.atEndOf(path, target::where, Constraints::new));
                Federation where =
                        target.where(path.last().discrete(), path.last().zone());
                if (!where.isEmpty()) {
                    return Answer.reached(query).with(traceBuilder().reaching(path, where, query.target()));
                }
            }
            throw new NoTraceException("no zone along the run meets the target");
        } catch (PathFault fault) {
            return error(fault);
        }
    }

    private static void requireNoFault(Optional<PathFault> fault) {
        if (fault.isPresent()) {
            throw fault.get();
        }
    }

    /** The state is a permutation of a reachable one, so its error message might name the wrong processes. */
    @Override
    public Optional<Answer> errorAt(int[] state, TransitionSystem.Sink work) {
        return Optional.empty();
    }

    @Override
    public Answer errorAfter(TraceSearch.Run run, TransitionSystem.Sink work) {
        ZoneGraph graph = new ZoneGraph(semantics, abstraction);
        try {
            for (SymbolicPath path : pathsAlong(run)) {
                extend(graph, path, (discrete, zone) -> {});
                requireNoFault(PathFault.atEndOf(path, work, Constraints::new));
            }
            throw new NoTraceException("the step does not fail again");
        } catch (PathFault fault) {
            return error(fault);
        }
    }

    private Answer error(PathFault fault) {
        return Answer.error(fault).with(traceBuilder().failing(fault));
    }

    private TraceBuilder traceBuilder() {
        return new TraceBuilder(semantics.compiled(), abstraction);
    }

    /** The zone graph's paths with the run's actions: several where a broadcast or a priority splits a zone. */
    private List<SymbolicPath> pathsAlong(TraceSearch.Run run) {
        ZoneGraph graph = new ZoneGraph(semantics, abstraction);
        int[] start = levels.discrete(run.first());
        List<SymbolicPath> paths = new ArrayList<>();
        graph.initial((discrete, zone) -> {
            if (Arrays.equals(discrete, start)) {
                paths.add(SymbolicPath.empty(limits.forTrace()).plus(SymbolicStep.of(graph, discrete, zone)));
            }
        });
        for (Set<CompiledEdge> action : realActionsOf(run)) {
            List<SymbolicPath> before = List.copyOf(paths);
            paths.clear();
            for (SymbolicPath path : before) {
                extend(graph, path, (discrete, zone) -> {
                    if (Set.copyOf(graph.edges()).equals(action)) {
                        addUnlessCovered(path, SymbolicStep.of(graph, discrete, zone), paths);
                    }
                });
            }
        }
        return paths;
    }

    private static void extend(ZoneGraph graph, SymbolicPath path, TransitionSystem.Sink sink) {
        requireNoFault(PathFault.atEndOf(
                path, (discrete, zone) -> graph.successors(discrete, zone, sink), graph::faultCondition));
    }

    private static void addUnlessCovered(SymbolicPath path, SymbolicStep step, List<SymbolicPath> paths) {
        if (paths.stream()
                .map(SymbolicPath::last)
                .noneMatch(other -> Arrays.equals(other.discrete(), step.discrete())
                        && other.zone().includes(step.zone()))) {
            paths.add(path.plus(step));
        }
    }

    private List<Set<CompiledEdge>> realActionsOf(TraceSearch.Run run) {
        int[] real = group.trivialPermutation();
        List<Set<CompiledEdge>> actions = new ArrayList<>();
        for (TraceSearch.FiredEvent step : run.steps()) {
            step.event().swapped().ifPresent(identity -> {
                int first = real[identity];
                real[identity] = real[identity + 1];
                real[identity + 1] = first;
            });
            if (!step.event().isSilent()) {
                actions.add(Set.copyOf(group.permute(step.edges(), real, semantics.compiled())));
            }
        }
        return actions;
    }
}
