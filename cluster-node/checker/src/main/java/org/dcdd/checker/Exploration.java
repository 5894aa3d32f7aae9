package org.dcdd.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.analysis.Widener;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.graph.PathFault;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.graph.Step;
import org.dcdd.checker.graph.ZoneGraph;
import org.dcdd.checker.search.Effort;
import org.dcdd.checker.search.ForwardSearch;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** One forward search at one precision, shared by any number of goals. */
final class Exploration implements AutoCloseable {
    final Setting setting;
    final Abstraction abstraction;
    final Tracer tracer;

    private final boolean exact;
    private final ZoneGraph graph;
    private final ForwardSearch search;
    private final Map<Integer, Goal> started = new LinkedHashMap<>();
    private final List<Integer> open = new ArrayList<>();
    private final List<Goal> openGoals = new ArrayList<>();
    private final Map<Integer, Goal.Outcome> outcomes;

    /** @param outcomes receives each goal's outcome under its key, as soon as there is one */
    Exploration(Setting setting, Precision precision, Map<Integer, Goal.Outcome> outcomes) {
        this.setting = setting;
        this.outcomes = outcomes;
        abstraction = setting.analysis().abstraction(precision);
        exact = abstraction.inexactness().isEmpty();
        tracer = new Tracer(setting.semantics().program(), abstraction);
        graph = new ZoneGraph(setting.semantics(), abstraction);
        search = newSearch(setting.wantsTraces() || !isExact() || abstraction.inventsDeadEnds());
    }

    private ForwardSearch newSearch(boolean keepsPaths) {
        SearchOrder order = setting.options().traces() == Options.TraceKind.SHORTEST
                ? SearchOrder.SHORTEST
                : setting.options().order();
        return new ForwardSearch(graph, new Widener(abstraction), setting.progress(), order, openStore(), keepsPaths);
    }

    ZoneStore openStore() {
        return setting.options().stores().open(abstraction.dimension());
    }

    StatePredicate predicate(Condition condition) {
        return new StatePredicate(setting.semantics(), abstraction.dimension(), condition);
    }

    boolean isExact() {
        return exact;
    }

    void run(Map<Integer, Goal.Plan> plans) {
        plans.forEach((key, plan) -> started.put(key, plan.start().apply(this)));
        open.addAll(started.keySet());
        openGoals.addAll(started.values());
        try {
            search.run(this::inspect);
        } catch (ModelFault fault) {
            Constraints condition = graph.faultCondition();
            Goal.Outcome failure =
                    failure(new PathFault(fault, List.of(), condition).after(pathTo(search.expanding())));
            open.forEach(key -> outcomes.put(key, failure));
            return;
        }
        if (search.counts().discreteStates() == 0) {
            if (setting.semantics().network().language() == Network.Language.UPPAAL) {
                open.forEach(key -> outcomes.put(
                        key, new Goal.Done(Answer.of(Verdict.ERROR, "the initial state breaks an invariant"))));
                return;
            }
            setting.options().warnings().accept("no initial state satisfies its invariant, so nothing is reachable");
        }
        for (int at = 0; at < open.size(); at++) {
            outcomes.put(open.get(at), conclude(openGoals.get(at)));
        }
    }

    private ForwardSearch.Wish inspect(int[] discrete, Dbm zone, int node) {
        boolean wanted = false;
        for (int at = open.size() - 1; at >= 0; at--) {
            Goal.Outcome outcome;
            try {
                ForwardSearch.Wish wish = openGoals.get(at).inspect(discrete, zone, node);
                wanted |= wish == ForwardSearch.Wish.EXPAND;
                outcome = wish == ForwardSearch.Wish.STOP ? conclude(openGoals.get(at)) : null;
            } catch (ModelFault fault) {
                outcome = failure(new PathFault(fault, pathTo(node), new Constraints()));
            } catch (PathFault fault) {
                outcome = failure(fault);
            } catch (NoVerdict stop) {
                outcome = new Goal.Done(answerTo(stop));
            }
            if (outcome != null) {
                outcomes.put(open.remove(at), outcome);
                openGoals.remove(at);
            }
        }
        return open.isEmpty() ? ForwardSearch.Wish.STOP : wanted ? ForwardSearch.Wish.EXPAND : ForwardSearch.Wish.SKIP;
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

    /** Without parent links the search runs again, with them, as far as the node. That spares their memory in every run that needs none. */
    List<Step> pathTo(int node) {
        if (node == ForwardSearch.NO_NODE) {
            return List.of();
        }
        if (search.keepsPaths()) {
            return search.pathTo(node);
        }
        try (ForwardSearch again = newSearch(true)) {
            again.run((discrete, zone, found) -> found == node ? ForwardSearch.Wish.STOP : ForwardSearch.Wish.EXPAND);
            return again.pathTo(node);
        }
    }

    Effort counts() {
        return search.counts();
    }

    /** The figures for each goal. */
    Map<Integer, Effort> efforts() {
        Effort shared = search.effort();
        Map<Integer, Effort> efforts = new HashMap<>();
        started.forEach((key, goal) -> efforts.put(key, goal.effort(shared)));
        return efforts;
    }

    @Override
    public void close() {
        started.values().forEach(Goal::close);
        search.close();
    }
}
