package org.dcdd.harness;

import static java.util.stream.Collectors.toSet;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.engine.zones.LocalTimeEngine;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.harness.Disagreements.Checker;
import org.dcdd.harness.Disagreements.Comparison;
import org.dcdd.harness.Disagreements.Outcome;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.Question;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;

/**
 * What stubborn sets, local time and the reset of dead variables have changed in the searches of one network, compared
 * with the unreduced zone graph.
 */
record ReductionEffects(Net net, List<Comparison> comparisons) {
    static final List<Checker> REDUCTIONS = List.of(
            Checker.STUBBORN_SETS,
            Checker.STUBBORN_SETS_WITH_SYMMETRY,
            Checker.LOCAL_TIME,
            Checker.LOCAL_TIME_WITH_SYMMETRY,
            Checker.DEAD_VARIABLES,
            Checker.DEAD_VARIABLES_WITH_SYMMETRY);

    /** The unreduced zone graph is a second reference, for the networks that the region graph cannot finish. */
    Optional<Comparison> contradiction() {
        Map<Question, Result> unreduced = new IdentityHashMap<>();
        comparisons.stream()
                .filter(comparison -> comparison.checker() == Checker.ZONES)
                .forEach(comparison -> unreduced.put(comparison.question(), comparison.result()));
        return comparisons.stream()
                .filter(comparison -> isReducedReachability(comparison)
                        && unreduced.get(comparison.question()) != null
                        && contradicts(comparison.result(), unreduced.get(comparison.question())))
                .findFirst();
    }

    /** The reductions that have pruned a search whose answer the region graph has confirmed. */
    Set<Checker> pruning() {
        return REDUCTIONS.stream()
                .filter(checker -> comparisons.stream()
                        .anyMatch(comparison -> comparison.checker() == checker
                                && comparison.outcome() == Outcome.AGREES
                                && isReducedReachability(comparison)
                                && hasPruned(comparison)))
                .collect(toSet());
    }

    private static boolean isReducedReachability(Comparison comparison) {
        return REDUCTIONS.contains(comparison.checker())
                && comparison.result() != null
                && comparison.result().query().property() instanceof Query.Reach;
    }

    private static Verdict withoutWitness(Result result) {
        return Answer.exact(((Query.Reach) result.query().property()).negated()).verdict();
    }

    /** Of a fault and a witness, a search may meet either first. A search without a witness must meet every fault. */
    private static boolean contradicts(Result reduced, Result reference) {
        Verdict one = reduced.answer().verdict();
        Verdict other = reference.answer().verdict();
        if (one.isExact() && other.isExact() && reduced.query().equals(JobInput.EXPLORATION)) {
            return reduced.origin().symmetry() == null
                    && !reduced.statistics()
                            .discreteStates()
                            .equals(reference.statistics().discreteStates());
        }
        List<Verdict> both = List.of(one, other);
        return one != other
                && both.contains(withoutWitness(reduced))
                && both.stream().allMatch(verdict -> verdict.isExact() || verdict == Verdict.ERROR);
    }

    /**
     * Stubborn sets tell of it. The others have pruned if they explore the whole state space in fewer zones than a search
     * that differs in nothing else.
     */
    private boolean hasPruned(Comparison comparison) {
        Result result = comparison.result();
        Checker checker = comparison.checker();
        if (checker == Checker.STUBBORN_SETS || checker == Checker.STUBBORN_SETS_WITH_SYMMETRY) {
            return result.origin().reductions().contains("partial-order");
        } else if (result.answer().verdict() != withoutWitness(result)) {
            return false;
        }
        EngineRunner runner = Disagreements.load(net, List.of(comparison.question()));
        long reduced = checker == Checker.LOCAL_TIME || checker == Checker.LOCAL_TIME_WITH_SYMMETRY
                ? runner.zonesExplored(new LocalTimeEngine(), checker.usesSymmetry(), "keep")
                : runner.zonesExplored(new ZoneEngine(), checker.usesSymmetry(), "reset");
        return reduced < runner.zonesExplored(new ZoneEngine(), checker.usesSymmetry(), "keep");
    }
}
