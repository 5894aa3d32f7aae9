package org.dcdd.checker;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.graph.PathFault;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.graph.Step;
import org.dcdd.checker.graph.ZoneGraph;
import org.dcdd.checker.search.Crew;
import org.dcdd.checker.search.Effort;
import org.dcdd.checker.search.ForwardSearch;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/** One forward search at one precision, shared by any number of goals. */
final class Exploration implements AutoCloseable {
    final Setting setting;
    final Abstraction abstraction;
    final Tracer tracer;

    private final boolean exact;
    private final ZoneGraph graph;
    private final boolean keepsPaths;
    private final ForwardSearch search;
    /** By query. The lookouts have the same order. */
    private final Map<Integer, Goal> goals = new LinkedHashMap<>();

    private final Map<Integer, Goal.Outcome> outcomes;

    /** @param outcomes starts empty, and receives each goal's outcome under its key as soon as there is one */
    Exploration(
            Setting setting, Precision precision, Map<Integer, Goal.Plan> plans, Map<Integer, Goal.Outcome> outcomes) {
        this.setting = setting;
        this.outcomes = outcomes;
        abstraction = setting.analysis().abstraction(precision);
        exact = abstraction.inexactness().isEmpty();
        tracer = new Tracer(setting.semantics().program(), abstraction);
        graph = new ZoneGraph(setting.semantics(), abstraction);
        keepsPaths =
                setting.assumptions().needsPaths() || setting.wantsTraces() || !exact || abstraction.inventsDeadEnds();
        plans.forEach((key, plan) -> goals.put(key, plan.start().apply(this)));
        Options options = setting.options();
        SearchOrder order = options.traces() == Options.TraceKind.SHORTEST ? SearchOrder.SHORTEST : options.order();
        Brief brief = new Brief(
                keepsPaths ? setting.assumptions().withPaths() : setting.assumptions(),
                precision,
                order,
                List.copyOf(goals.keySet()));
        Crew crew = options.crews().hire(brief, brief.recipe(setting.semantics(), abstraction, setting.queries()));
        search = new ForwardSearch(graph, order, crew, options.pulse());
    }

    StatePredicate predicate(Condition condition) {
        return new StatePredicate(setting.semantics(), abstraction.dimension(), condition);
    }

    boolean isExact() {
        return exact;
    }

    void run() {
        try {
            search.run(this::inspect);
        } catch (ModelFault fault) {
            Constraints condition = graph.faultCondition();
            Goal.Outcome failure = failure(new PathFault(fault, List.of(), condition).after(pathTo(search.failed())));
            goals.keySet().forEach(key -> outcomes.putIfAbsent(key, failure));
            return;
        }
        if (search.counts().discreteStates() == 0) {
            if (setting.semantics().network().language() == Network.Language.UPPAAL) {
                goals.keySet()
                        .forEach(key -> outcomes.putIfAbsent(
                                key, new Goal.Done(Answer.of(Verdict.ERROR, "the initial state breaks an invariant"))));
                return;
            }
            setting.options().warnings().accept("no initial state satisfies its invariant, so nothing is reachable");
        }
        goals.forEach((key, goal) -> outcomes.computeIfAbsent(key, unused -> conclude(goal)));
    }

    private boolean inspect(int[] discrete, Dbm zone, long node) {
        int lookout = 0;
        for (Map.Entry<Integer, Goal> entry : goals.entrySet()) {
            Goal.Outcome outcome =
                    outcomes.containsKey(entry.getKey()) ? null : show(entry.getValue(), discrete, zone, node);
            if (outcome != null) {
                outcomes.put(entry.getKey(), outcome);
                search.dismiss(lookout);
            }
            lookout++;
        }
        return outcomes.size() < goals.size();
    }

    private Goal.@Nullable Outcome show(Goal goal, int[] discrete, Dbm zone, long node) {
        try {
            return goal.inspect(discrete, zone, node) ? conclude(goal) : null;
        } catch (ModelFault fault) {
            return failure(new PathFault(fault, pathTo(node), new Constraints()));
        } catch (PathFault fault) {
            return failure(fault);
        } catch (NoVerdict stop) {
            return new Goal.Done(answerTo(stop));
        }
    }

    private Goal.Outcome conclude(Goal goal) {
        try {
            return goal.conclude();
        } catch (ModelFault fault) {
            return new Goal.Done(Answer.of(Verdict.ERROR, String.valueOf(fault.getMessage())));
        } catch (NoVerdict stop) {
            return new Goal.Done(answerTo(stop));
        }
    }

    static Answer answerTo(NoVerdict stop) {
        return Answer.of(
                stop.isUnsupported() ? Verdict.UNSUPPORTED : Verdict.UNKNOWN, String.valueOf(stop.getMessage()));
    }

    private Goal.Outcome failure(PathFault fault) {
        Answer error = Answer.of(Verdict.ERROR, String.valueOf(fault.getMessage()));
        try {
            return new Goal.Done(fault.path().isEmpty() ? error : error.with(tracer.failing(fault)));
        } catch (Tracer.NoTrace none) {
            return new Goal.Done(unconfirmed("a fault (" + fault.getMessage() + ")", none));
        }
    }

    /** The answer when the search has found something, but no run to it replays. */
    Answer unconfirmed(String found, Tracer.NoTrace none) {
        return Answer.of(
                Verdict.UNKNOWN,
                abstraction
                        .inexactness()
                        .map(why -> why + ", and the search found " + found + " that no real run was seen to confirm")
                        .orElse("the search found " + found + ", but its trace does not replay (" + none.getMessage()
                                + "); please report this as a fault in dcdd"));
    }

    /** A search that kept no origins is repeated with them. That spares their memory in every run that needs none. */
    List<Step> pathTo(long node) {
        if (node != Origin.NO_NODE && !keepsPaths) {
            throw new Assumptions.PathsNeeded();
        }
        return search.pathTo(node);
    }

    Effort counts() {
        return search.counts();
    }

    /** The figures for each goal. */
    Map<Integer, Effort> efforts() {
        Effort shared = search.effort();
        Map<Integer, Effort> efforts = new HashMap<>();
        goals.forEach((key, goal) -> efforts.put(key, goal.effort(shared)));
        return efforts;
    }

    @Override
    public void close() {

        search.close();
    }
}
