package org.dcdd.diagram.store;

import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.layer.ZoneDiagram;

/** Opens empty stores of one kind. */
@FunctionalInterface
public interface StoreFactory {
    ZoneStore open(int dimension);

    static StoreFactory lists() {
        return DbmStore::new;
    }

    /** @param guard hears the bytes of one thread's nodes whenever it makes another, and may throw */
    static StoreFactory matrices(Overlap overlap, LongConsumer guard) {
        return dimension -> new CmdStore(dimension, overlap, guard);
    }

    /** Diagrams whose one layer lies in this process. */
    static StoreFactory diagrams(Overlap overlap) {
        return diagrams(overlap, NodeFormat.PACKED, () -> new LocalChain(1));
    }

    /** Diagrams whose layers lie wherever a chain has them. A chain holds one diagram at a time. */
    static StoreFactory diagrams(Overlap overlap, NodeFormat format, Supplier<LayerChain> chains) {
        return dimension -> {
            LayerChain chain = chains.get();
            return new CddStore(ZoneDiagram.open(dimension, format, chain), overlap, chain.terms());
        };
    }
}
