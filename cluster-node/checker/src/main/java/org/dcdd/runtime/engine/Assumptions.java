package org.dcdd.runtime.engine;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.symbolic.ClockBoundExceeded;

/**
 * What the searches take for granted. A search that finds one of these to be wrong starts again under better ones.
 *
 * @param keptInState the {@code meta} variables that must be treated as ordinary ones
 * @param leastCeiling no computed clock bound is larger than this, or than the analysis's own guess
 * @param needsPaths whether nodes must record their origins even if no trace was asked for
 * @param wraps whether a result beyond 32 bits has been met
 */
public record Assumptions(List<String> keptInState, int leastCeiling, boolean needsPaths, boolean wraps) {
    public static final Assumptions FIRST = new Assumptions(List.of(), 0, false, false);

    private static final int CEILING_GROWTH = 4;

    public Assumptions keeping(String metaVariable) {
        return new Assumptions(
                Stream.concat(keptInState.stream(), Stream.of(metaVariable)).toList(), leastCeiling, needsPaths, wraps);
    }

    Assumptions keepingOnly(Predicate<String> needed) {
        return new Assumptions(keptInState.stream().filter(needed).toList(), leastCeiling, needsPaths, wraps);
    }

    public Assumptions wrapping() {
        return new Assumptions(keptInState, leastCeiling, needsPaths, true);
    }

    public Assumptions above(ClockBoundExceeded exceeded) {
        return new Assumptions(keptInState, CEILING_GROWTH * exceeded.magnitude(), needsPaths, wraps);
    }

    public Assumptions withPaths(boolean needed) {
        return new Assumptions(keptInState, leastCeiling, needed, wraps);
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
