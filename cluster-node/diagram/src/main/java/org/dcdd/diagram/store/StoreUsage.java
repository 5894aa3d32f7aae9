package org.dcdd.diagram.store;

import java.util.List;
import org.dcdd.diagram.layer.LayerUsage;

/**
 * The size of a store, for reports. Of the users of a shared diagram, only the leading one counts the diagram.
 *
 * @param handleBytes the bytes of the map from keys to their zones
 * @param layers the layers of the store's diagram, if it has one
 */
public record StoreUsage(long zoneBytes, long handleBytes, List<LayerUsage> layers) {
    public long nodes() {
        return layers.stream().mapToLong(LayerUsage::nodes).sum();
    }
}
