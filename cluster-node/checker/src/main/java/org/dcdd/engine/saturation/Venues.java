package org.dcdd.engine.saturation;

import java.util.List;
import java.util.function.LongSupplier;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.mdd.MddExtension;
import org.dcdd.engine.saturation.encoding.Encoding;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.engine.SearchSpec;

/** Finds the layers for each saturation, one at a time. */
@FunctionalInterface
public interface Venues {

    /**
     * Layers that have been offered their relations.
     *
     * @param budgets one for each layer, from the top down
     * @param addresses likewise, or empty if the layers lie in this process
     * @param messages counts those that have passed between members since it was last asked
     */
    record Venue(
            LayerChain chain,
            NodeFormat format,
            List<MemoryBudget> budgets,
            List<String> addresses,
            LongSupplier messages) {

        /** The same layers, reached another way. */
        public Venue through(LayerChain other) {
            return new Venue(other, format, budgets, addresses, messages);
        }
    }

    /** Layers in this process can use the encoding as it is. Members make the same one from the brief. */
    Venue book(SearchSpec spec, Encoding encoding);

    /** One layer for each allowance, all on the caller's thread. */
    static Venues embedded(NodeFormat format, List<MemoryBudget> budgets) {
        return (spec, encoding) -> new Venue(
                new LocalChain(
                        budgets.stream().map(MemoryBudget::bytes).toList(),
                        layer -> MddExtension.moveInto(layer, encoding::newRelations)),
                format,
                budgets,
                List.of(),
                () -> 0);
    }
}
