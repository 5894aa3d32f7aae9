package org.dcdd.diagram.store;

import java.util.List;
import org.dcdd.diagram.layer.LayerUsage;

/**
 * What a store holds. Of the users of a shared diagram, only the leading one reports it.
 *
 * @param handleBytes what leads from the keys to their zones
 * @param layers the layers of its diagram, if it has one
 */
public record StoreUsage(long zoneBytes, long handleBytes, List<LayerUsage> layers) {
    public long nodes() {
        return layers.stream().mapToLong(LayerUsage::nodes).sum();
    }
}
