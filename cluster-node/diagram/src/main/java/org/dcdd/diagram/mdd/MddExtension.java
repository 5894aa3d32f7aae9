package org.dcdd.diagram.mdd;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.LayerExtension;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.layer.LayerStep;
import org.jspecify.annotations.Nullable;

/** Lets a layer hold sets of states as MDDs, whenever relations are available at the time it is opened. */
public final class MddExtension implements LayerExtension {
    private final Layer layer;
    private final Supplier<@Nullable Relations> offered;
    private @Nullable OperationRunner shop;

    private MddExtension(Layer layer, Supplier<@Nullable Relations> offered) {
        this.layer = layer;
        this.offered = offered;
    }

    /** Extends a layer. The supplier is asked whenever the layer is opened, and gives null if that is for zones. */
    public static void moveInto(Layer layer, Supplier<@Nullable Relations> offered) {
        layer.letTo(new MddExtension(layer, offered));
    }

    @Override
    public LayerStep newStep(LayerOperation operation) {
        Supplier<OperationRunner> present = () -> requireNonNull(shop, "the layer was opened without relations");
        return switch (operation) {
            case APPLY -> new ApplyStep(present);
            case PLANT -> new MakeNodesStep(present);
            case WALK -> new WalkStep(present);
            case COUNT -> new CountStep(present);
            case GAUGE -> new MemoryCheckStep(present);
            default -> LayerExtension.NONE.newStep(operation);
        };
    }

    @Override
    public void opened() {
        Relations relations = offered.get();
        shop = relations == null ? null : new OperationRunner(layer, relations);
    }

    @Override
    public void forgetNodes() {
        if (shop != null) {
            shop.forget();
        }
    }

    @Override
    public long bytesAt(int type) {
        return shop == null ? 0 : shop.bytesAt(type);
    }
}
