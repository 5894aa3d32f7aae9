package org.dcdd.diagram.relay;

import java.util.List;
import org.dcdd.diagram.layer.Operation;

/** The topic of a letter between layers: its operation, and the lane of the thread that waits for the answer. */
final class Topics {
    private static final List<Operation> OPERATIONS = List.of(Operation.values());

    private Topics() {}

    static int of(Operation operation, int lane) {
        return lane * OPERATIONS.size() + OPERATIONS.indexOf(operation);
    }

    static Operation operation(int topic) {
        return OPERATIONS.get(topic % OPERATIONS.size());
    }
}
