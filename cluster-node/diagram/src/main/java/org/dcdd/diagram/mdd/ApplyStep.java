package org.dcdd.diagram.mdd;

import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerStep;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Runs an MDD operation on one layer until it is done or must pause, and asks the next layer as often as that takes.
 * These are the FIRE and UNIN requests of "Saturation NOW". After a pause the layers keep no call: the frames go up,
 * and come down again to whichever layer then has their levels. Fuel is the work allowed before the next pause.
 *
 * <pre>
 * request: the fuel, and a frame for each level from the receiving layer's first on, as far as calls are under way
 * answer:  the fuel that is left, the calls made, and DONE with the result, or PAUSED or FAULTED with the frames
 * </pre>
 */
final class ApplyStep implements LayerStep {
    static final int DONE = 0;
    static final int PAUSED = 1;
    static final int FAULTED = 2;

    /** The fuel that one request to the next layer costs, since it may take as long as this many calls. */
    static final int FUEL_PER_REQUEST = 500;

    private final Supplier<OperationRunner> runners;
    private int status;

    /** Whether the next layer paused or faulted, so that its last answer holds the remaining frames. */
    private boolean haltedBelow;

    ApplyStep(Supplier<OperationRunner> runners) {
        this.runners = runners;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        OperationRunner runner = runners.get();
        TypeRange range = runner.layer.range();
        runner.fuel = request.readLong();
        runner.calls = 0;
        haltedBelow = false;
        for (int level = range.first(); level <= range.end() && request.hasRemaining(); level++) {
            runner.resume(level, request);
        }
        boolean asks = work(runner, forwarded);
        forwarded.writeRest(request);
        return asks;
    }

    @Override
    public boolean asksAgain(WordBuffer answerFromBelow, WordBuffer forwarded) {
        OperationRunner runner = runners.get();
        runner.fuel = answerFromBelow.readLong() - FUEL_PER_REQUEST;
        runner.calls += answerFromBelow.readLong();
        status = answerFromBelow.readInt();
        haltedBelow = status != DONE;
        if (haltedBelow) {
            return false;
        }
        runner.finishBelow(answerFromBelow.readLong());
        return work(runner, forwarded);
    }

    private boolean work(OperationRunner runner, WordBuffer forwarded) {
        OperationRunner.Halt halt = runner.run();
        status = halt == OperationRunner.Halt.DONE ? DONE : halt == OperationRunner.Halt.FAULT ? FAULTED : PAUSED;
        if (halt == OperationRunner.Halt.BORDER) {
            forwarded.writeLong(runner.fuel);
            runner.frameAt(runner.depth).writeTo(forwarded, runner.relations);
        }
        return halt == OperationRunner.Halt.BORDER;
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        OperationRunner runner = runners.get();
        answer.writeLong(runner.fuel);
        answer.writeLong(runner.calls);
        answer.writeInt(status);
        if (status == DONE) {
            answer.writeLong(runner.result);
            return;
        }
        for (int level = runner.layer.range().first(); level <= runner.depth - (haltedBelow ? 1 : 0); level++) {
            runner.frameAt(level).writeTo(answer, runner.relations);
        }
        answer.writeRest(answerFromBelow);
    }
}
