package org.dcdd.checker;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.Semantics;
import org.dcdd.checker.symmetry.Group;
import org.dcdd.checker.symmetry.Symmetries;
import org.dcdd.model.Network;
import org.dcdd.model.Query;

/** What all explorations of one network have in common. */
record Setting(
        List<Query> queries,
        Assumptions assumptions,
        Semantics semantics,
        ClockAnalysis analysis,
        Symmetries symmetries,
        Options options) {
    static Setting of(Network network, List<Query> queries, Assumptions assumptions, Options options) {
        ClockAnalysis analysis = assumptions.analyse(network, queries);
        return new Setting(
                queries,
                assumptions,
                new Semantics(analysis),
                analysis,
                new Symmetries(analysis.network(), queries),
                options);
    }

    /** What the zone engine may reduce a query's exploration by. */
    Symmetries.Finding symmetryFor(int query, Precision precision) {
        if (options.symmetry() == Options.Symmetry.OFF) {
            return Symmetries.Finding.none("");
        } else if (Plans.isLiveness(queries.get(query))) {
            return Symmetries.Finding.none("it does not apply to liveness");
        }
        Symmetries.Finding found = symmetries.under(query);
        return found.group().isTrivial()
                ? found
                : analysis.abstraction(precision)
                        .inexactness()
                        .map(Symmetries.Finding::none)
                        .orElse(found);
    }

    /** It differs if states or zones number the model's parts in another way, or stand for other renamings. */
    long layoutChecksum(Group group) {
        CRC32C checksum = new CRC32C();
        Network network = semantics.network();
        Stream.of(
                        network.cells().stream().map(Network.Cell::name),
                        network.processes().stream()
                                .flatMap(process -> process.locations().stream()
                                        .map(location -> process.name() + "." + location.name())),
                        semantics.layout().stream().map(range -> range.min() + " " + range.max()),
                        network.clocks().stream().skip(1),
                        group.sets().stream().map(set -> set.name() + set.values()))
                .flatMap(names -> names)
                .forEach(name -> checksum.update((name + "\n").getBytes(StandardCharsets.UTF_8)));
        return checksum.getValue();
    }

    boolean wantsTraces() {
        return options.traces() != Options.TraceKind.NONE;
    }
}
