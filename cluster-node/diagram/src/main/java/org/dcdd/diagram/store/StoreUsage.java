package org.dcdd.diagram.store;

import java.util.List;
import java.util.function.ToLongFunction;
import org.dcdd.diagram.layer.LayerUsage;

/**
 * The size of a store, for reports. Of the users of a shared diagram, only the leading one counts the diagram.
 *
 * @param handleBytes the bytes of the map from keys to their zones
 * @param layers the layers of the store's diagram, if it has one
 */
public record StoreUsage(long zoneBytes, long handleBytes, List<LayerUsage> layers) {
    public long nodes() {
        return sum(layers, LayerUsage::nodes);
    }

    /** Adds up a figure without allocating, since stores are asked for their size very often. */
    static <T> long sum(List<T> items, ToLongFunction<T> figure) {
        long sum = 0;
        for (int at = 0; at < items.size(); at++) {
            sum += figure.applyAsLong(items.get(at));
        }
        return sum;
    }
}
