package org.dcdd.diagram.mdd;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.dcdd.diagram.layer.DownwardStep;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.LayerExtension;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.layer.LayerStep;
import org.jspecify.annotations.Nullable;

/** Lets a layer hold sets of states as MDDs, whenever relations are available at the time it is opened. */
public final class MddExtension implements LayerExtension {
    private final Layer layer;
    private final Supplier<@Nullable Relations> relationsSource;
    private @Nullable OperationRunner runner;

    private MddExtension(Layer layer, Supplier<@Nullable Relations> relationsSource) {
        this.layer = layer;
        this.relationsSource = relationsSource;
    }

    /** Extends a layer. The supplier is asked whenever the layer is opened, and gives null if that is for zones. */
    public static void install(Layer layer, Supplier<@Nullable Relations> relationsSource) {
        layer.setExtension(new MddExtension(layer, relationsSource));
    }

    @Override
    public LayerStep newStep(LayerOperation operation) {
        Supplier<OperationRunner> currentRunner =
                () -> requireNonNull(runner, "the layer was opened without relations");
        return switch (operation) {
            case APPLY -> new ApplyStep(currentRunner);
            case MAKE_NODES -> new MakeNodesStep(currentRunner);
            case WALK -> new DownwardStep<>(currentRunner, Traversals::walk);
            case COUNT -> new DownwardStep<>(currentRunner, Traversals::count);
            case MEMORY_CHECK -> new DownwardStep<>(currentRunner, MemoryManager::checkLayer);
            default -> LayerExtension.NONE.newStep(operation);
        };
    }

    @Override
    public void opened() {
        Relations relations = relationsSource.get();
        runner = relations == null ? null : new OperationRunner(layer, relations);
    }

    @Override
    public void forgetNodes() {
        if (runner != null) {
            runner.clearCaches();
        }
    }

    @Override
    public long bytesAt(int type) {
        return runner == null ? 0 : runner.bytesAt(type);
    }
}
