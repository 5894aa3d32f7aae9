package org.dcdd.diagram.mdd;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.dcdd.diagram.layer.Row;
import org.dcdd.diagram.layer.Step;
import org.dcdd.diagram.memory.Batch;

/**
 * Makes one node on each of the first few levels, from the bottom up.
 *
 * <pre>
 * request: a row for each level from the receiving layer's first on; all edges but the last row's lead to the next row
 * answer:  the node of the first
 * </pre>
 */
final class PlantStep implements Step {
    private final Supplier<Workshop> workshops;
    private final Deque<Row> rows = new ArrayDeque<>();

    PlantStep(Supplier<Workshop> workshops) {
        this.workshops = workshops;
    }

    @Override
    public boolean descend(Batch request, Batch forwarded) {
        while (request.hasRemaining()
                && rows.size() < workshops.get().layer.range().size()) {
            Row row = new Row();
            row.readFrom(request);
            rows.push(row);
        }
        forwarded.writeRest(request);
        return forwarded.hasRemaining();
    }

    @Override
    public void ascend(Batch answerFromBelow, Batch answer) {
        Workshop shop = workshops.get();
        int next = answerFromBelow.hasRemaining() ? answerFromBelow.readInt() : Call.EMPTY;
        while (!rows.isEmpty()) {
            Row row = rows.pop();
            for (int edge = 0; edge < row.size() && next != Call.EMPTY; edge++) {
                row.setChild(edge, next);
            }
            next = shop.tables.intern(shop.layer.range().first() + rows.size(), row);
        }
        answer.writeInt(next);
    }
}
