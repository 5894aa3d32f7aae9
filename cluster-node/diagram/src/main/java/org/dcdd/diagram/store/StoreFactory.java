package org.dcdd.diagram.store;

import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.layer.ZoneDiagram;

/** Opens empty stores of one kind. */
@FunctionalInterface
public interface StoreFactory {
    ZoneStore open(int dimension);

    static StoreFactory lists() {
        return DbmStore::new;
    }

    /** Clock matrix diagrams. The check gets the bytes of a thread's nodes as they grow, and may throw. */
    static StoreFactory matrices(Overlap overlap, LongConsumer memoryCheck) {
        return dimension -> new CmdStore(dimension, overlap, memoryCheck);
    }

    /** Clock difference diagrams in the layers of the supplied chains. A chain holds one diagram at a time. */
    static StoreFactory diagrams(Overlap overlap, NodeFormat format, Supplier<LayerChain> chains) {
        return dimension -> {
            LayerChain chain = chains.get();
            return new CddStore(ZoneDiagram.open(dimension, format, chain), overlap, chain.sharing());
        };
    }
}
