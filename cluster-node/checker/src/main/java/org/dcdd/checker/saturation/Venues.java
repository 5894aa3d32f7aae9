package org.dcdd.checker.saturation;

import java.util.List;
import java.util.function.LongSupplier;
import org.dcdd.checker.Brief;
import org.dcdd.checker.event.Encoding;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.mdd.MddTenant;

/** Finds the layers for each saturation, one at a time. */
@FunctionalInterface
public interface Venues {

    /**
     * Layers that have been offered their relations.
     *
     * @param allowances one for each layer, from the top down
     * @param addresses likewise, or empty if the layers lie in this process
     * @param messages counts those that have passed between members since it was last asked
     */
    record Venue(
            LayerChain chain,
            NodeFormat format,
            List<Allowance> allowances,
            List<String> addresses,
            LongSupplier messages) {

        /** The same layers, reached another way. */
        public Venue through(LayerChain other) {
            return new Venue(other, format, allowances, addresses, messages);
        }
    }

    /** Layers in this process can use the encoding as it is. Members make the same one from the brief. */
    Venue book(Brief brief, Encoding encoding);

    /** One layer for each allowance, all on the caller's thread. */
    static Venues embedded(NodeFormat format, List<Allowance> allowances) {
        return (brief, encoding) -> new Venue(
                new LocalChain(
                        allowances.stream().map(Allowance::bytes).toList(),
                        layer -> MddTenant.moveInto(layer, encoding::newRelations)),
                format,
                allowances,
                List.of(),
                () -> 0);
    }
}
