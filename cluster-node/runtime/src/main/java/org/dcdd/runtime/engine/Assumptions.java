package org.dcdd.runtime.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.symbolic.ClockBoundExceeded;

/**
 * The optimistic assumptions under which a model is analysed. A search that finds one to be wrong throws, and is started again
 * under corrected ones.
 *
 * @param keptInState the {@code meta} variables that must be treated as ordinary ones
 * @param leastCeiling no computed clock bound is larger than this, or than the analysis's own guess
 * @param needsPaths whether nodes must record their parents even if no trace was asked for
 * @param wraps whether a result beyond 32 bits has been met
 * @param resetsDeadVariables whether a search has turned out so large that dead variables are worth resetting
 * @param needsSharedDiagram whether a diagram for each member may not fit their memory
 */
public record Assumptions(
        List<String> keptInState,
        int leastCeiling,
        boolean needsPaths,
        boolean wraps,
        boolean resetsDeadVariables,
        boolean needsSharedDiagram) {
    public static final Assumptions FIRST = new Assumptions(List.of(), 0, false, false, false, false);

    private static final int CEILING_GROWTH = 4;

    /** Thrown by a search that keeps no parent links when it needs the path to a state, such as one where the model fails. */
    public static final class PathsNeeded extends RuntimeException {
        public PathsNeeded() {
            super(null, null, false, false);
        }
    }

    /** Thrown by a search that would have fewer states if dead variables were reset. */
    public static final class DeadVariablesMatter extends RuntimeException {
        public DeadVariablesMatter() {
            super(null, null, false, false);
        }
    }

    /** Thrown by a search that has run out of memory, and would need less if its members shared one diagram. */
    public static final class SharedDiagramNeeded extends RuntimeException {
        public SharedDiagramNeeded() {
            super(null, null, false, false);
        }
    }

    /** A saved search goes on in the groups that need the least memory, since starting again would lose it. */
    public static Assumptions of(ResumeState saved) {
        return new Assumptions(
                saved.keptInState(),
                saved.leastCeiling(),
                saved.needsPaths(),
                saved.wraps(),
                saved.resetsDeadVariables(),
                saved.search() != null);
    }

    /** The assumptions under which to start again, or nothing if what a search has thrown refutes none. */
    public Optional<Assumptions> correctedAfter(Throwable thrown, Consumer<String> warnings) {
        if (thrown instanceof MetaValueNeeded needed) {
            warnings.accept("the meta variable " + needed.variable()
                    + " is read in a later step than it is written, so it is kept in the state");
            List<String> kept = Stream.concat(keptInState.stream(), Stream.of(needed.variable()))
                    .toList();
            return Optional.of(
                    new Assumptions(kept, leastCeiling, needsPaths, wraps, resetsDeadVariables, needsSharedDiagram));
        } else if (thrown instanceof IntegerOverflow) {
            warnings.accept(String.valueOf(thrown.getMessage()));
            return Optional.of(new Assumptions(
                    keptInState, leastCeiling, needsPaths, true, resetsDeadVariables, needsSharedDiagram));
        } else if (thrown instanceof ClockBoundExceeded exceeded) {
            return Optional.of(new Assumptions(
                    keptInState,
                    CEILING_GROWTH * exceeded.magnitude(),
                    needsPaths,
                    wraps,
                    resetsDeadVariables,
                    needsSharedDiagram));
        } else if (thrown instanceof DeadVariablesMatter) {
            return Optional.of(new Assumptions(keptInState, leastCeiling, needsPaths, wraps, true, needsSharedDiagram));
        } else if (thrown instanceof SharedDiagramNeeded) {
            warnings.accept("the members have no room for a diagram each, so the search starts again with one for all");
            return Optional.of(
                    new Assumptions(keptInState, leastCeiling, needsPaths, wraps, resetsDeadVariables, true));
        }
        return thrown instanceof PathsNeeded ? Optional.of(withPaths(true)) : Optional.empty();
    }

    Assumptions keepingOnly(Predicate<String> needed) {
        return new Assumptions(
                keptInState.stream().filter(needed).toList(),
                leastCeiling,
                needsPaths,
                wraps,
                resetsDeadVariables,
                needsSharedDiagram);
    }

    public Assumptions withPaths(boolean needed) {
        return new Assumptions(keptInState, leastCeiling, needed, wraps, resetsDeadVariables, needsSharedDiagram);
    }

    /** Whether {@link #analyse} gives the same result under both. */
    boolean analyseAlike(Assumptions others) {
        return keptInState.equals(others.keptInState) && leastCeiling == others.leastCeiling && wraps == others.wraps;
    }

    public ClockAnalysis analyse(Network network, List<Query> queries) {
        Network assumed = wraps ? network.wrapping() : network;
        for (String variable : keptInState) {
            assumed = assumed.keepingInState(variable);
        }
        return new ClockAnalysis(
                assumed,
                queries.stream().flatMap(query -> query.conditions().stream()).toList(),
                leastCeiling);
    }
}
