package org.dcdd.engine.zones;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.model.Network;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symmetry.SymmetryAnalysis;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/** Chooses which queries share an exploration, and by which symmetry it is reduced. */
final class QueryGrouper {
    private final Agenda agenda;
    private final ZoneOptions.Symmetry symmetry;
    private final Set<String> warnedOf = new HashSet<>();

    QueryGrouper(Agenda agenda, ZoneOptions.Symmetry symmetry) {
        this.agenda = agenda;
        this.symmetry = symmetry;
    }

    /**
     * The query whose needs decide the next exploration.
     *
     * @param keepsCheckpoints if so, liveness comes last, and shares no exploration with the queries whose searches can be saved
     */
    int leader(AnalysedModel model, boolean keepsCheckpoints) {
        return agenda.pending.keySet().stream()
                .filter(query -> !keepsCheckpoints || !model.query(query).isLiveness())
                .findFirst()
                .orElseGet(agenda.pending::firstKey);
    }

    ExplorationResult next(AnalysedModel model, boolean keepsCheckpoints) {
        int leading = leader(model, keepsCheckpoints);
        Map<Integer, Goal.Plan> plans = new TreeMap<>(agenda.pending);
        plans.keySet()
                .removeIf(query -> !model.metaReadBy(query).equals(model.metaReadBy(leading))
                        || (keepsCheckpoints
                                && model.query(query).isLiveness()
                                        != model.query(leading).isLiveness()));
        Map.Entry<Integer, Goal.Plan> first = plans.entrySet().iterator().next();
        ResumeState.OpenQuery leader =
                new ResumeState.OpenQuery(first.getKey(), first.getValue().attempt(), 0);
        Precision precision = first.getValue().precision();
        plans.values().removeIf(plan -> !plan.precision().equals(precision));

        Map<Integer, SymmetryAnalysis.Finding> found = new TreeMap<>();
        plans.keySet().forEach(query -> found.put(query, symmetryFor(model, query, precision)));
        SymmetryGroup group = requireNonNull(found.get(leader.query())).group();
        found.values().removeIf(finding -> !finding.group().equals(group));
        plans.keySet().retainAll(found.keySet());
        found.forEach((query, finding) -> announce(model, query, finding));
        return new ExplorationResult(leader, precision, group, plans, null);
    }

    /** Whether the saved states mean in this release what they meant when they were saved. */
    static boolean canResume(AnalysedModel model, ResumeState.SavedSearch saved) {
        return saved.layout() == layoutChecksum(model, groupOf(model, saved));
    }

    /** @throws MalformedDataException if the agenda would never have led to this search */
    ExplorationResult resumed(AnalysedModel model, ResumeState.SavedSearch saved) {
        Map<Integer, Goal.Plan> plans = new TreeMap<>(agenda.pending);
        plans.keySet().retainAll(saved.queries());
        ResumeState.OpenQuery leader = saved.leader();
        if (!(GoalFactory.of(model, model.query(leader.query()), leader.attempt()) instanceof Goal.Next next)) {
            throw new MalformedDataException("a search that does not serve its queries");
        }
        Precision precision = next.plan().precision();
        MalformedDataException.require(
                List.copyOf(plans.keySet()).equals(saved.queries())
                        && plans.values().stream()
                                .allMatch(plan -> plan.precision().equals(precision)),
                "a search that does not serve its queries");
        SymmetryGroup group = groupOf(model, saved);
        for (int query : saved.reduced() ? saved.queries() : List.<Integer>of()) {
            SymmetryAnalysis.Finding finding = symmetryFor(model, query, precision);
            MalformedDataException.require(
                    finding.group().equals(group), "a search with a symmetry that its queries lack");
            announce(model, query, finding);
        }
        return new ExplorationResult(leader, precision, group, plans, saved);
    }

    /** A search goes on with or without symmetry, as it began. */
    private static SymmetryGroup groupOf(AnalysedModel model, ResumeState.SavedSearch saved) {
        return saved.reduced()
                ? model.symmetries().under(saved.leader().query()).group()
                : SymmetryGroup.NONE;
    }

    private SymmetryAnalysis.Finding symmetryFor(AnalysedModel model, int query, Precision precision) {
        if (symmetry == ZoneOptions.Symmetry.OFF) {
            return SymmetryAnalysis.Finding.none("");
        } else if (model.query(query).isLiveness()) {
            return SymmetryAnalysis.Finding.none("it does not apply to liveness");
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

    private void announce(AnalysedModel model, int query, SymmetryAnalysis.Finding finding) {
        if (symmetry != ZoneOptions.Symmetry.OFF) {
            agenda.symmetries.put(query, finding);
        }
        if (symmetry == ZoneOptions.Symmetry.EXPECTED
                && !finding.reason().isEmpty()
                && warnedOf.add(finding.reason())) {
            model.warn("symmetry reduction is " + (finding.group().isTrivial() ? "off" : "partial") + " for "
                    + model.query(query).text() + ", because " + finding.reason());
        }
    }

    /** It differs if states or zones number the model's parts in another way, or stand for other renamings. */
    static long layoutChecksum(AnalysedModel model, SymmetryGroup group) {
        CRC32C checksum = new CRC32C();
        Network network = model.semantics().network();
        Stream.of(
                        network.cells().stream().map(Network.Cell::name),
                        network.processes().stream()
                                .flatMap(process -> process.locations().stream()
                                        .map(location -> process.name() + "." + location.name())),
                        model.semantics().layout().stream().map(range -> range.min() + " " + range.max()),
                        network.clocks().stream().skip(1),
                        group.sets().stream().map(set -> set.name() + set.values()))
                .flatMap(names -> names)
                .forEach(name -> checksum.update((name + "\n").getBytes(StandardCharsets.UTF_8)));
        return checksum.getValue();
    }
}
