package org.dcdd.diagram.transport;

import java.util.List;
import org.dcdd.diagram.layer.LayerOperation;

/** Encodes the topic of a message between layers: its operation, and the lane (number) of the waiting thread. */
final class Topics {
    private static final List<LayerOperation> OPERATIONS = List.of(LayerOperation.values());

    private Topics() {}

    static int of(LayerOperation operation, int lane) {
        return lane * OPERATIONS.size() + OPERATIONS.indexOf(operation);
    }

    static LayerOperation operation(int topic) {
        return OPERATIONS.get(topic % OPERATIONS.size());
    }
}
