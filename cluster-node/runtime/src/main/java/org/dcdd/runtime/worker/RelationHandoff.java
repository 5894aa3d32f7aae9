package org.dcdd.runtime.worker;

import java.util.concurrent.atomic.AtomicReference;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.mdd.MddExtension;
import org.dcdd.diagram.mdd.Relations;
import org.jspecify.annotations.Nullable;

/** Passes a saturation's relations from a member's worker, which knows the model, to its layer, which does not. */
public final class RelationHandoff {
    private final AtomicReference<@Nullable Relations> offered = new AtomicReference<>();

    /** From now on, the layer takes what has been offered whenever it is opened. */
    public Layer serve(Layer layer) {
        MddExtension.install(layer, () -> offered.getAndSet(null));
        return layer;
    }

    public void offer(Relations relations) {
        offered.set(relations);
    }
}
