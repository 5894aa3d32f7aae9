package org.dcdd.checker.zones;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Bookmark;
import org.dcdd.checker.Brief;
import org.dcdd.checker.Coverage;
import org.dcdd.checker.Engine;
import org.dcdd.checker.Options;
import org.dcdd.checker.Setting;
import org.dcdd.checker.Verdict;
import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.graph.PathFault;
import org.dcdd.checker.graph.SearchGraph;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.graph.SymbolicPath;
import org.dcdd.checker.graph.ZoneGraph;
import org.dcdd.checker.limit.Effort;
import org.dcdd.checker.limit.Stop;
import org.dcdd.checker.search.Crew;
import org.dcdd.checker.search.ForwardSearch;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.search.PieceKind;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.checker.symmetry.Group;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.jspecify.annotations.Nullable;

/** One forward search at one precision, shared by any number of goals. */
final class Exploration implements AutoCloseable {
    final Setting setting;
    final ZoneOptions options;
    final Abstraction abstraction;
    final Tracer tracer;

    private final boolean exact;
    private final Group group;
    private final SearchGraph graph;
    private final boolean keepsPaths;
    private final Bookmark.Task leader;
    private final SearchOrder order;
    private final ForwardSearch search;
    /** By query. The lookouts have the same order. */
    private final Map<Integer, Goal> goals = new LinkedHashMap<>();

    private final Map<Integer, Goal.Outcome> outcomes;

    /**
     * @param outing receives each goal's outcome as soon as there is one
     * @param saved the search that will be restored, if any
     */
    Exploration(Setting setting, ZoneOptions options, Outing outing, Bookmark.@Nullable Search saved) {
        this.setting = setting;
        this.options = options;
        this.outcomes = outing.outcomes;
        this.leader = outing.leader;
        Precision precision = outing.precision;
        abstraction = setting.analysis().abstraction(precision);
        exact = abstraction.inexactness().isEmpty();
        tracer = new Tracer(setting.semantics().program(), abstraction);
        group = outing.group;
        graph = SearchGraph.of(setting.semantics(), abstraction, group);
        keepsPaths = saved != null
                ? saved.keepsPaths()
                : setting.assumptions().needsPaths()
                        || setting.wantsTraces()
                        || !exact
                        || abstraction.inventsDeadEnds();
        outing.plans.forEach((key, plan) -> goals.put(key, plan.start().apply(this)));
        order = setting.options().traces() == Options.TraceKind.SHORTEST ? SearchOrder.SHORTEST : options.order();
        Brief brief = new Brief(
                setting.assumptions().withPaths(keepsPaths),
                precision,
                order,
                !group.isTrivial(),
                List.copyOf(goals.keySet()));
        Crew crew = options.crews()
                .hire(brief, Recipes.of(brief, setting.semantics(), abstraction, group, setting.queries()));
        search = new ForwardSearch(graph, order, crew, setting.options().pulse());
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
            Goal.Outcome failure = failure(faultOfStep(fault));
            goals.keySet().forEach(key -> outcomes.putIfAbsent(key, failure));
            return;
        }
        if (search.counts().discreteStates() == 0) {
            setting.withoutInitialState()
                    .ifPresent(error -> goals.keySet().forEach(key -> outcomes.putIfAbsent(key, new Goal.Done(error))));
        }
        for (int key : openQueries()) {
            outcomes.put(key, countedExactly(key, conclude(requireNonNull(goals.get(key)))));
        }
    }

    /** The real path may end in a renaming of the state that has failed, so the step is taken again from there. */
    private PathFault faultOfStep(ModelFault fault) {
        Constraints condition = graph.faultCondition();
        SymbolicPath path = pathTo(search.failed());
        ZoneGraph whole = new ZoneGraph(setting.semantics(), abstraction);
        return PathFault.atEndOf(
                        path,
                        (discrete, zone) -> whole.successors(discrete, zone, (next, itsZone) -> {}),
                        whole::faultCondition)
                .orElseGet(() -> new PathFault(fault, path, condition));
    }

    /** An over-approximation shows that nothing goes wrong, but not how many states there are. */
    private Goal.Outcome countedExactly(int key, Goal.Outcome outcome) {
        if (setting.query(key).equals(Engine.EXPLORATION)
                && outcome instanceof Goal.Done done
                && done.answer().verdict().isExact()) {
            return abstraction
                    .inexactness()
                    .map(why ->
                            new Goal.Done(Answer.of(Verdict.UNKNOWN, why + ", so the counts are only upper bounds")))
                    .orElseGet(() -> withCoverage(done));
        }
        return outcome;
    }

    /** A reduced search takes only some renamings of each edge. */
    private Goal.Done withCoverage(Goal.Done done) {
        return search.takenMoves()
                .filter(taken -> group.isTrivial())
                .map(taken -> new Goal.Done(
                        done.answer().covering(Coverage.of(setting.semantics().program(), graph, taken))))
                .orElse(done);
    }

    private List<Integer> openQueries() {
        return goals.keySet().stream().filter(key -> !outcomes.containsKey(key)).toList();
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
            return failure(faultOfGoal(goal, fault, node));
        } catch (PathFault fault) {
            return failure(fault);
        } catch (NoVerdict stop) {
            return new Goal.Done(Answer.of(stop));
        }
    }

    /** The real path may end in a renaming of the state that has failed, so that is inspected too. */
    private PathFault faultOfGoal(Goal goal, ModelFault fault, long node) {
        SymbolicPath path = pathTo(node);
        if (group.isTrivial()) {
            return new PathFault(fault, path, goal.faultCondition());
        }
        try {
            goal.inspect(path.last().discrete(), path.last().zone(), node);
            return new PathFault(fault, path, Federation.EMPTY);
        } catch (ModelFault renamed) {
            return new PathFault(renamed, path, goal.faultCondition());
        }
    }

    private Goal.Outcome conclude(Goal goal) {
        try {
            return goal.conclude();
        } catch (ModelFault fault) {
            return new Goal.Done(Answer.error(fault));
        } catch (NoVerdict stop) {
            return new Goal.Done(Answer.of(stop));
        }
    }

    private Goal.Outcome failure(PathFault fault) {
        Answer error = Answer.error(fault);
        try {
            return new Goal.Done(fault.path().isEmpty() ? error : error.with(tracer.failing(fault)));
        } catch (Tracer.NoTrace none) {
            return new Goal.Done(unconfirmed("a fault (" + fault.getMessage() + ")", none));
        } catch (Stop stop) {
            // Only an over-approximation needs the run to be sure of the fault. A job that is resumed finds both again.
            if (!exact || stop.endsJob()) {
                throw stop;
            }
            return new Goal.Done(error);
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
    SymbolicPath pathTo(long node) {
        if (node != Origin.NO_NODE && !keepsPaths) {
            throw new PathsNeeded();
        }
        return search.pathTo(node, setting.options().limiter().forTrace());
    }

    boolean isAtRest() {
        return search.isAtRest();
    }

    Bookmark.Search bookmark() {
        return new Bookmark.Search(
                leader,
                openQueries(),
                Outings.layoutChecksum(setting, group),
                keepsPaths,
                order == SearchOrder.SHORTEST,
                !group.isTrivial(),
                search.mark());
    }

    void save(Consumer<Batch> pieces) {
        Batch seen = PieceKind.GOALS.begin();
        ZoneCodec zones = new ZoneCodec(abstraction.dimension());
        openQueries().forEach(key -> requireNonNull(goals.get(key)).save(seen, zones));
        pieces.accept(seen);
        search.save(pieces);
    }

    void restore(Bookmark.Search saved, Iterator<Batch> pieces) {
        Malformed.require(saved.shortest() || order != SearchOrder.SHORTEST, "a search that finds no shortest trace");
        Malformed.require(pieces.hasNext(), "a search without pieces");
        Batch seen = pieces.next();
        Malformed.require(PieceKind.of(seen) == PieceKind.GOALS, "a search without goals");
        ZoneCodec zones = new ZoneCodec(abstraction.dimension());
        goals.values().forEach(goal -> goal.restore(seen, zones));
        search.restore(saved.mark(), pieces);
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
