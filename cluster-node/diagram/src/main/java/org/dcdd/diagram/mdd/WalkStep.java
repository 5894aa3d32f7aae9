package org.dcdd.diagram.mdd;

import java.util.function.Supplier;
import org.dcdd.diagram.layer.Row;
import org.dcdd.diagram.layer.Step;
import org.dcdd.diagram.memory.Batch;

/**
 * Follows one path from a node. It takes the wanted value wherever there is such an edge, and otherwise the least.
 *
 * <pre>
 * request: a node, and a wanted value for each level from the receiving layer's first on
 * answer:  the value that was taken on each
 * </pre>
 */
final class WalkStep implements Step {
    private final Supplier<Workshop> workshops;
    private final Row row = new Row();
    private final Batch taken = new Batch();

    WalkStep(Supplier<Workshop> workshops) {
        this.workshops = workshops;
    }

    @Override
    public boolean descend(Batch request, Batch forwarded) {
        Workshop shop = workshops.get();
        int node = request.readInt();
        taken.clear();
        for (int level = shop.layer.range().first(); level < shop.layer.range().end(); level++) {
            shop.tables.read(level, node, row);
            int edge = Math.max(0, row.find(request.readInt()));
            taken.writeInt(row.value(edge));
            node = row.child(edge);
        }
        forwarded.writeInt(node);
        forwarded.writeRest(request);
        return forwarded.size() > 1;
    }

    @Override
    public void ascend(Batch answerFromBelow, Batch answer) {
        answer.writeAll(taken);
        answer.writeAll(answerFromBelow);
    }
}
