package org.dcdd.checker.zones;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.dcdd.checker.Bookmark;
import org.dcdd.checker.Setting;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.symmetry.Group;
import org.dcdd.checker.symmetry.Symmetries;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.model.Network;

/** Chooses which queries share an exploration, and by which symmetry it is reduced. */
final class Outings {
    private final Agenda agenda;
    private final ZoneOptions.Symmetry symmetry;
    private final Set<String> warnedOf = new HashSet<>();

    Outings(Agenda agenda, ZoneOptions.Symmetry symmetry) {
        this.agenda = agenda;
        this.symmetry = symmetry;
    }

    /**
     * The query whose needs decide the next exploration.
     *
     * @param keepsJournal if so, liveness comes last, and shares no exploration with the queries whose searches can be saved
     */
    int leader(Setting setting, boolean keepsJournal) {
        return agenda.pending.keySet().stream()
                .filter(query -> !keepsJournal || !setting.query(query).isLiveness())
                .findFirst()
                .orElseGet(agenda.pending::firstKey);
    }

    Outing next(Setting setting, boolean keepsJournal) {
        int leading = leader(setting, keepsJournal);
        Map<Integer, Goal.Plan> plans = new TreeMap<>(agenda.pending);
        plans.keySet()
                .removeIf(query -> !setting.metaReadBy(query).equals(setting.metaReadBy(leading))
                        || (keepsJournal
                                && setting.query(query).isLiveness()
                                        != setting.query(leading).isLiveness()));
        Map.Entry<Integer, Goal.Plan> first = plans.entrySet().iterator().next();
        Bookmark.Task leader =
                new Bookmark.Task(first.getKey(), first.getValue().attempt(), 0);
        Precision precision = first.getValue().precision();
        plans.values().removeIf(plan -> !plan.precision().equals(precision));

        Map<Integer, Symmetries.Finding> found = new TreeMap<>();
        plans.keySet().forEach(query -> found.put(query, symmetryFor(setting, query, precision)));
        Group group = requireNonNull(found.get(leader.query())).group();
        found.values().removeIf(finding -> !finding.group().equals(group));
        plans.keySet().retainAll(found.keySet());
        found.forEach((query, finding) -> announce(setting, query, finding));
        return new Outing(leader, precision, group, plans, null);
    }

    /** Whether the saved states mean in this release what they meant when they were saved. */
    static boolean canResume(Setting setting, Bookmark.Search saved) {
        return saved.layout() == layoutChecksum(setting, groupOf(setting, saved));
    }

    /** @throws Malformed if the agenda would never have led to this search */
    Outing resumed(Setting setting, Bookmark.Search saved) {
        Map<Integer, Goal.Plan> plans = new TreeMap<>(agenda.pending);
        plans.keySet().retainAll(saved.queries());
        Bookmark.Task leader = saved.leader();
        if (!(Plans.of(setting, setting.query(leader.query()), leader.attempt()) instanceof Goal.Next next)) {
            throw new Malformed("a search that does not serve its queries");
        }
        Precision precision = next.plan().precision();
        Malformed.require(
                List.copyOf(plans.keySet()).equals(saved.queries())
                        && plans.values().stream()
                                .allMatch(plan -> plan.precision().equals(precision)),
                "a search that does not serve its queries");
        Group group = groupOf(setting, saved);
        for (int query : saved.reduced() ? saved.queries() : List.<Integer>of()) {
            Symmetries.Finding finding = symmetryFor(setting, query, precision);
            Malformed.require(finding.group().equals(group), "a search with a symmetry that its queries lack");
            announce(setting, query, finding);
        }
        return new Outing(leader, precision, group, plans, saved);
    }

    /** A search goes on with or without symmetry, as it began. */
    private static Group groupOf(Setting setting, Bookmark.Search saved) {
        return saved.reduced()
                ? setting.symmetries().under(saved.leader().query()).group()
                : Group.NONE;
    }

    private Symmetries.Finding symmetryFor(Setting setting, int query, Precision precision) {
        if (symmetry == ZoneOptions.Symmetry.OFF) {
            return Symmetries.Finding.none("");
        } else if (setting.query(query).isLiveness()) {
            return Symmetries.Finding.none("it does not apply to liveness");
        }
        Symmetries.Finding found = setting.symmetries().under(query);
        return found.group().isTrivial()
                ? found
                : setting.analysis()
                        .abstraction(precision)
                        .inexactness()
                        .map(Symmetries.Finding::none)
                        .orElse(found);
    }

    private void announce(Setting setting, int query, Symmetries.Finding finding) {
        if (symmetry != ZoneOptions.Symmetry.OFF) {
            agenda.symmetries.put(query, finding);
        }
        if (symmetry == ZoneOptions.Symmetry.EXPECTED
                && !finding.reason().isEmpty()
                && warnedOf.add(finding.reason())) {
            setting.warn("symmetry reduction is " + (finding.group().isTrivial() ? "off" : "partial") + " for "
                    + setting.query(query).text() + ", because " + finding.reason());
        }
    }

    /** It differs if states or zones number the model's parts in another way, or stand for other renamings. */
    static long layoutChecksum(Setting setting, Group group) {
        CRC32C checksum = new CRC32C();
        Network network = setting.semantics().network();
        Stream.of(
                        network.cells().stream().map(Network.Cell::name),
                        network.processes().stream()
                                .flatMap(process -> process.locations().stream()
                                        .map(location -> process.name() + "." + location.name())),
                        setting.semantics().layout().stream().map(range -> range.min() + " " + range.max()),
                        network.clocks().stream().skip(1),
                        group.sets().stream().map(set -> set.name() + set.values()))
                .flatMap(names -> names)
                .forEach(name -> checksum.update((name + "\n").getBytes(StandardCharsets.UTF_8)));
        return checksum.getValue();
    }
}
