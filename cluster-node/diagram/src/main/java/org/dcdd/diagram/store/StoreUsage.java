package org.dcdd.diagram.store;

import java.util.List;
import org.dcdd.diagram.layer.LayerUsage;

/**
 * What a store holds.
 *
 * @param handleBytes what leads from the keys to their zones
 * @param layers the layers of its diagram, if it has one
 */
public record StoreUsage(long zoneBytes, long handleBytes, List<LayerUsage> layers) {
    public long nodes() {
        return layers.stream().mapToLong(LayerUsage::nodes).sum();
    }

    /** The layers that lie on cluster members. */
    public List<LayerUsage> members() {
        return layers.stream().filter(layer -> layer.member() != null).toList();
    }

    public long messages() {
        return layers.stream().mapToLong(LayerUsage::messages).sum();
    }
}
