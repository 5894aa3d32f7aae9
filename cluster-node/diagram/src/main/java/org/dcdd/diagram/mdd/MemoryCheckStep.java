package org.dcdd.diagram.mdd;

import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerStep;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Tells each layer at how many bytes it must pause, and collects its memory use and the events it has fired.
 *
 * <pre>
 * request: the limit of every layer
 * answer:  for this layer and each below it   its bytes, its peak, a count, and that many events that have newly fired
 * </pre>
 */
record MemoryCheckStep(Supplier<OperationRunner> workshops) implements LayerStep {

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        OperationRunner shop = workshops.get();
        shop.limit = request.longAt(2 * shop.layer.position());
        forwarded.writeAll(request);
        return !shop.layer.isBottom();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        OperationRunner shop = workshops.get();
        answer.writeLong(shop.bytes());
        answer.writeLong(shop.peakBytes());
        answer.writeInt(shop.firedEvents.cardinality());
        shop.firedEvents.stream().forEach(answer::writeInt);
        shop.firedEvents.clear();
        answer.writeAll(answerFromBelow);
    }
}
