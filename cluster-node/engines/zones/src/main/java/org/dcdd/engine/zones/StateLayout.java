package org.dcdd.engine.zones;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.dcdd.model.Network;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.semantics.symmetry.SymmetryGroup;

/** How a search numbers the parts of a state. A checkpoint fits only a search with the same layout. */
final class StateLayout {
    private StateLayout() {}

    /** A checksum that changes with the numbering of variables, locations or clocks, and with the symmetry group. */
    static long checksum(AnalysedModel model, SymmetryGroup group) {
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
