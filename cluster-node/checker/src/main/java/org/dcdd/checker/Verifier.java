package org.dcdd.checker;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.CeilingExceeded;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.search.Effort;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.dcdd.zone.BoundOverflowException;

/** Plans the explorations that some queries need, runs them, and turns every kind of failure into an honest verdict. */
public final class Verifier {
    /** It is satisfied if the whole state space could be built. */
    public static final Query EXPLORATION = new Query("explore", new Query.Reach(new Condition.Test(Expr.FALSE), true));

    private static final int CEILING_GROWTH = 4;

    private final Network network;
    private final List<Query> queries;
    private final Options options;
    private final Map<Integer, Result> results = new TreeMap<>();
    private final Map<Integer, Duration> timeSpent = new HashMap<>();
    private Setting setting;

    /** @throws InputException if the network has a clock constant that zones cannot hold */
    public Verifier(Network network, List<Query> queries, Options options) {
        this.network = network;
        this.queries = List.copyOf(queries);
        this.options = options;
        this.setting = Setting.of(network, this.queries, Assumptions.FIRST, options);
    }

    /** @throws InputException if the query has a clock constant that zones cannot hold */
    public static void checkConstants(Query query) {
        query.conditions().forEach(ClockAnalysis::requireSmallConstants);
    }

    private void assume(Assumptions assumptions) {
        setting = Setting.of(network, queries, assumptions, options);
    }

    /** Why some answers may be unknown although nothing fails, or nothing if the model is checked exactly. */
    public Optional<String> inexactness() {
        return setting.analysis().abstraction(Precision.PLAIN).inexactness();
    }

    /** One result for each query, in their order. */
    public List<Result> run() {
        while (results.size() < queries.size()) {
            try {
                answerTheRest();
            } catch (MetaValueNeeded needed) {
                options.warnings()
                        .accept("the meta variable " + needed.variable()
                                + " is read in a later step than it is written, so it is kept in the state");
                assume(setting.assumptions().keeping(needed.variable()));
            } catch (CeilingExceeded exceeded) {
                assume(setting.assumptions().withCeiling(CEILING_GROWTH * exceeded.magnitude()));
            } catch (Assumptions.PathsNeeded needed) {
                assume(setting.assumptions().withPaths());
            }
        }
        return List.copyOf(results.values());
    }

    private void answerTheRest() {
        Map<Integer, Goal.Plan> pending = new TreeMap<>();
        for (int key = 0; key < queries.size(); key++) {
            if (!results.containsKey(key)) {
                settle(key, firstOutcome(queries.get(key)), Effort.counted(0, 0), pending);
            }
        }
        while (!pending.isEmpty()) {
            Precision precision = pending.values().iterator().next().precision();
            Map<Integer, Goal.Plan> group = new TreeMap<>(pending);
            group.values().removeIf(plan -> !plan.precision().equals(precision));
            pending.keySet().removeAll(group.keySet());
            explore(precision, group, pending);
        }
    }

    private Goal.Outcome firstOutcome(Query query) {
        Query.Property property = query.property();
        if (property instanceof Query.Reach reach) {
            return new Goal.Next(ReachGoal.plan(setting, reach));
        } else if (property instanceof Query.Measure measure) {
            return new Goal.Next(MeasureGoal.plan(setting, measure));
        } else if (property instanceof Query.Unsupported unsupported) {
            return new Goal.Done(Answer.of(Verdict.UNSUPPORTED, unsupported.reason()));
        } else if (property instanceof Query.Faulty faulty) {
            return new Goal.Done(Answer.of(
                    Verdict.ERROR,
                    faulty.faults().stream().map(Diagnostic::toString).collect(Collectors.joining("; "))));
        } else if (query.conditions().stream().anyMatch(Condition::mentionsDeadlock)) {
            return new Goal.Done(Answer.of(Verdict.UNSUPPORTED, "deadlock cannot be used in E[], A<> or leads-to"));
        }
        return new Goal.Next(
                property instanceof Query.Persist persist
                        ? LivenessGoal.plan(setting, persist)
                        : LivenessGoal.plan(setting, (Query.LeadsTo) property));
    }

    private void explore(Precision precision, Map<Integer, Goal.Plan> group, Map<Integer, Goal.Plan> pending) {
        long start = System.nanoTime();
        Map<Integer, Goal.Outcome> outcomes = new HashMap<>();
        Map<Integer, Effort> efforts = new HashMap<>();
        Answer otherwise = runGuarded(precision, group, outcomes, efforts);
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        for (int key : group.keySet()) {
            timeSpent.merge(key, time, Duration::plus);
            settle(
                    key,
                    countedExactly(key, outcomes.getOrDefault(key, new Goal.Done(otherwise))),
                    efforts.getOrDefault(key, Effort.counted(0, 0)),
                    pending);
        }
    }

    /** An over-approximation shows that nothing goes wrong, but not how many states there are. */
    private Goal.Outcome countedExactly(int key, Goal.Outcome outcome) {
        if (queries.get(key).equals(EXPLORATION)
                && outcome instanceof Goal.Done done
                && done.answer().verdict().isExact()) {
            return inexactness()
                    .map(why ->
                            new Goal.Done(Answer.of(Verdict.UNKNOWN, why + ", so the counts are only upper bounds")))
                    .orElse(done);
        }
        return outcome;
    }

    /** Returns the answer for every goal that got no outcome of its own. */
    private Answer runGuarded(
            Precision precision,
            Map<Integer, Goal.Plan> group,
            Map<Integer, Goal.Outcome> outcomes,
            Map<Integer, Effort> efforts) {
        try (Exploration exploration = new Exploration(setting, precision, group, outcomes)) {
            try {
                exploration.run();
                efforts.putAll(exploration.efforts());
            } finally {
                group.keySet().forEach(key -> efforts.putIfAbsent(key, exploration.counts()));
            }
            return Answer.of(Verdict.UNKNOWN, "the search ended without an answer");
        } catch (NoVerdict stop) {
            return Exploration.answerTo(stop);
        } catch (ChainFailure | CapacityException | BoundOverflowException limit) {
            return Answer.of(Verdict.UNKNOWN, String.valueOf(limit.getMessage()));
        } catch (OutOfMemoryError e) {
            return Answer.of(
                    Verdict.UNKNOWN,
                    "out of memory, with " + (Runtime.getRuntime().maxMemory() >> 20) + " MB for Java's heap");
        }
    }

    private void settle(int key, Goal.Outcome outcome, Effort effort, Map<Integer, Goal.Plan> pending) {
        if (outcome instanceof Goal.Done done) {
            results.put(
                    key,
                    new Result(queries.get(key), done.answer(), effort, timeSpent.getOrDefault(key, Duration.ZERO)));
        } else {
            pending.put(key, ((Goal.Next) outcome).plan());
        }
    }
}
