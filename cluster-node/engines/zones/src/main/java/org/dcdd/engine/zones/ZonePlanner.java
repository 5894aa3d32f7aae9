package org.dcdd.engine.zones;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which queries share an exploration: those that need the same precision, read the same {@code meta} variables
 * and have the same symmetry. It also remembers which exploration each query needs next.
 */
final class ZonePlanner implements SearchPlanner {
    /** A plan holds only for the assumptions under which it was made. */
    private record PendingPlan(Assumptions assumptions, Goal.Plan plan) {}

    /** How an engine explores: where it keeps zones, and whether processes have times of their own. */
    record Variant(ZoneEngine.StoreChooser stores, boolean localTime) {}

    private final Variant variant;
    private final Map<Integer, PendingPlan> pending = new HashMap<>();
    private final Set<String> warnedOf = new HashSet<>();

    ZonePlanner(Variant variant) {
        this.variant = variant;
    }

    @Override
    public Search next(SearchContext context, List<Integer> waiting) {
        AnalysedModel model = context.model();
        int leader = waiting.get(0);
        Goal.Plan leading = planOf(model, leader);
        List<Integer> compatible = waiting.stream()
                .filter(query -> model.metaReadBy(query).equals(model.metaReadBy(leader))
                        && planOf(model, query).precision().equals(leading.precision()))
                .toList();
        Map<Integer, SymmetryAnalysis.Finding> symmetries = symmetriesOf(context, leading.precision(), compatible);
        SymmetryGroup group = requireNonNull(symmetries.get(leader)).group();
        symmetries.values().removeIf(finding -> !finding.group().equals(group));
        ResumeState.OpenQuery open = new ResumeState.OpenQuery(leader, leading.attempt(), 0);
        return newSearch(context, open, group, List.copyOf(symmetries.keySet()), symmetries, null);
    }

    @Override
    public Attempt attemptOf(int query, Assumptions assumptions) {
        PendingPlan next = pending.get(query);
        return next != null && next.assumptions().equals(assumptions)
                ? next.plan().attempt()
                : Attempt.FIRST;
    }

    /** @throws MalformedDataException if this planner would never have made the saved search */
    @Override
    public Optional<Search> resume(
            SearchContext context, ResumeState state, List<Integer> waiting, Iterator<WordBuffer> chunks) {
        AnalysedModel model = context.model();
        state.open().stream()
                .filter(open -> waiting.contains(open.query()))
                .forEach(open -> setPlan(model, open.query(), GoalFactory.plan(model, open.query(), open.attempt())));
        ResumeState.SavedSearch saved = state.search();
        if (saved == null || saved.queries().isEmpty()) {
            return Optional.empty();
        }
        String mismatch = "a search that does not serve its queries";
        ResumeState.OpenQuery leader = saved.leader();
        MalformedDataException.require(
                Answer.withoutSearch(model.query(leader.query())).isEmpty(), mismatch);
        // A resumed search uses symmetry only if the saved one did.
        SymmetryGroup group =
                saved.reduced() ? model.symmetries().under(leader.query()).group() : SymmetryGroup.NONE;
        if (saved.layout() != StateLayout.checksum(model, group)) {
            context.warnings()
                    .accept("the checkpoint numbers the model's states differently, so its search starts again");
            return Optional.empty();
        }
        Precision precision =
                GoalFactory.plan(model, leader.query(), leader.attempt()).precision();
        List<Integer> served = waiting.stream()
                .filter(query -> saved.queries().contains(query)
                        && planOf(model, query).precision().equals(precision))
                .toList();
        MalformedDataException.require(served.equals(saved.queries()), mismatch);
        Map<Integer, SymmetryAnalysis.Finding> symmetries =
                symmetriesOf(context, precision, saved.reduced() ? served : List.of());
        MalformedDataException.require(
                symmetries.values().stream().allMatch(finding -> finding.group().equals(group)),
                "a search with a symmetry that its queries lack");
        return Optional.of(
                newSearch(context, leader, group, served, symmetries, new ZoneSearch.Checkpoint(saved, chunks)));
    }

    private Search newSearch(
            SearchContext context,
            ResumeState.OpenQuery leader,
            SymmetryGroup group,
            List<Integer> served,
            Map<Integer, SymmetryAnalysis.Finding> symmetries,
            ZoneSearch.@Nullable Checkpoint checkpoint) {
        AnalysedModel model = context.model();
        Map<Integer, Goal.Plan> plans = new TreeMap<>();
        served.forEach(query -> plans.put(query, planOf(model, query)));
        Precision precision = planOf(model, served.get(0)).precision();
        symmetries.forEach((query, finding) -> warnOfMissingSymmetry(context, query, finding));

        ZoneSearch.Setup setup = new ZoneSearch.Setup(
                leader, precision, group, plans, usesSymmetry(context) ? symmetries : Map.of(), variant);
        return new ZoneSearch(context, setup, checkpoint, (query, plan) -> setPlan(model, query, plan));
    }

    private Goal.Plan planOf(AnalysedModel model, int query) {
        PendingPlan next = pending.get(query);
        return next != null && next.assumptions().equals(model.assumptions())
                ? next.plan()
                : setPlan(model, query, GoalFactory.plan(model, query, Attempt.FIRST));
    }

    private Goal.Plan setPlan(AnalysedModel model, int query, Goal.Plan plan) {
        pending.put(query, new PendingPlan(model.assumptions(), plan));
        return plan;
    }

    private static boolean usesSymmetry(SearchContext context) {
        return ZoneOptions.usesSymmetry(context.options(), context.model().queries());
    }

    private static Map<Integer, SymmetryAnalysis.Finding> symmetriesOf(
            SearchContext context, Precision precision, List<Integer> queries) {
        Map<Integer, SymmetryAnalysis.Finding> found = new TreeMap<>();
        queries.forEach(query -> found.put(query, symmetryFor(context, query, precision)));
        return found;
    }

    private static SymmetryAnalysis.Finding symmetryFor(SearchContext context, int query, Precision precision) {
        AnalysedModel model = context.model();
        if (!usesSymmetry(context)) {
            return SymmetryAnalysis.Finding.none("");
        }
        SymmetryAnalysis.Finding found = model.symmetries().under(query);
        return found.group().isTrivial()
                ? found
                : model.analysis()
                        .abstraction(precision)
                        .inexactness()
                        .map(SymmetryAnalysis.Finding::none)
                        .orElse(found);
    }

    /** Warns only if the user expects the reduction, by giving the option or declaring a scalarset. */
    private void warnOfMissingSymmetry(SearchContext context, int query, SymmetryAnalysis.Finding finding) {
        boolean expected = context.options().find(CommonOptions.SYMMETRY).isPresent()
                || !context.model().declared().scalarSets().isEmpty();
        if (expected && !finding.reason().isEmpty() && warnedOf.add(finding.reason())) {
            context.warnings()
                    .accept("symmetry reduction is " + (finding.group().isTrivial() ? "off" : "partial") + " for "
                            + context.model().query(query).text() + ", because " + finding.reason());
        }
    }
}
