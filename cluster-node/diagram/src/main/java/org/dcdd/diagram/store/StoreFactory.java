package org.dcdd.diagram.store;

import java.util.function.IntFunction;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.layer.TypeOrder;

/** Opens empty stores of one kind. Several may be open at once. */
@FunctionalInterface
public interface StoreFactory {
    ZoneStore open(int dimension);

    static StoreFactory lists() {
        return DbmStore::new;
    }

    /** Diagrams whose one layer lies in this process. */
    static StoreFactory diagrams(Overlap overlap) {
        return diagrams(overlap, dimension -> new LocalChain(new TypeOrder(dimension), 1));
    }

    /** Diagrams whose layers lie wherever the chain for a dimension has them. */
    static StoreFactory diagrams(Overlap overlap, IntFunction<LayerChain> chains) {
        return dimension -> new CddStore(dimension, overlap, chains.apply(dimension));
    }
}
