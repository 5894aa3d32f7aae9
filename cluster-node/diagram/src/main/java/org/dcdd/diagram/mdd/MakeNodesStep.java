package org.dcdd.diagram.mdd;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerStep;
import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Makes one MDD node on each of the first few levels, from the bottom up.
 *
 * <pre>
 * request: a node's edges for each level from the receiving layer's first on; all but the last lead to the next
 * answer:  the number of the first node
 * </pre>
 */
final class MakeNodesStep implements LayerStep {
    private final Supplier<OperationRunner> workshops;
    private final Deque<MddEdges> rows = new ArrayDeque<>();

    MakeNodesStep(Supplier<OperationRunner> workshops) {
        this.workshops = workshops;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        while (request.hasRemaining()
                && rows.size() < workshops.get().layer.range().size()) {
            MddEdges row = new MddEdges();
            row.readFrom(request);
            rows.push(row);
        }
        forwarded.writeRest(request);
        return forwarded.hasRemaining();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        OperationRunner shop = workshops.get();
        int next = answerFromBelow.hasRemaining() ? answerFromBelow.readInt() : OperationCall.EMPTY;
        while (!rows.isEmpty()) {
            MddEdges row = rows.pop();
            for (int edge = 0; edge < row.size() && next != OperationCall.EMPTY; edge++) {
                row.setChild(edge, next);
            }
            next = shop.tables.intern(shop.layer.range().first() + rows.size(), row);
        }
        answer.writeInt(next);
    }
}
