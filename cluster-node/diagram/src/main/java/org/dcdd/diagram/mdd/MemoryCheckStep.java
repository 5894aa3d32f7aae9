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
record MemoryCheckStep(Supplier<OperationRunner> runners) implements LayerStep {

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        OperationRunner runner = runners.get();
        runner.limit = request.longAt(2 * runner.layer.position());
        forwarded.writeAll(request);
        return !runner.layer.isBottom();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        OperationRunner runner = runners.get();
        answer.writeLong(runner.bytes());
        answer.writeLong(runner.peakBytes());
        answer.writeInt(runner.firedEvents.cardinality());
        runner.firedEvents.stream().forEach(answer::writeInt);
        runner.firedEvents.clear();
        answer.writeAll(answerFromBelow);
    }
}
