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
 * answer:  the fuel that is left, the calls made, and DONE with the result, or else PAUSED or FAULTED with frames as in a request
 * </pre>
 */
final class ApplyStep implements LayerStep {
    static final int DONE = 0;
    static final int PAUSED = 1;
    static final int FAULTED = 2;

    /** The fuel that one request to the next layer costs, since it may take as long as this many calls. */
    static final int FUEL_PER_TRIP = 500;

    private final Supplier<OperationRunner> workshops;
    private int status;

    /** Whether the next layer paused or faulted, so that its last answer holds the remaining frames. */
    private boolean haltedBelow;

    ApplyStep(Supplier<OperationRunner> workshops) {
        this.workshops = workshops;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        OperationRunner shop = workshops.get();
        TypeRange range = shop.layer.range();
        shop.fuel = request.readLong();
        shop.calls = 0;
        haltedBelow = false;
        for (int level = range.first(); level <= range.end() && request.hasRemaining(); level++) {
            shop.takeUp(level, request);
        }
        boolean asks = work(shop, forwarded);
        forwarded.writeRest(request);
        return asks;
    }

    @Override
    public boolean asksAgain(WordBuffer answerFromBelow, WordBuffer forwarded) {
        OperationRunner shop = workshops.get();
        shop.fuel = answerFromBelow.readLong() - FUEL_PER_TRIP;
        shop.calls += answerFromBelow.readLong();
        status = answerFromBelow.readInt();
        haltedBelow = status != DONE;
        if (haltedBelow) {
            return false;
        }
        shop.finishBelow(answerFromBelow.readLong());
        return work(shop, forwarded);
    }

    private boolean work(OperationRunner shop, WordBuffer forwarded) {
        OperationRunner.Halt halt = shop.run();
        status = halt == OperationRunner.Halt.DONE ? DONE : halt == OperationRunner.Halt.FAULT ? FAULTED : PAUSED;
        if (halt == OperationRunner.Halt.BORDER) {
            forwarded.writeLong(shop.fuel);
            shop.frameAt(shop.depth()).writeTo(forwarded, shop.relations);
        }
        return halt == OperationRunner.Halt.BORDER;
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        OperationRunner shop = workshops.get();
        answer.writeLong(shop.fuel);
        answer.writeLong(shop.calls);
        answer.writeInt(status);
        if (status == DONE) {
            answer.writeLong(shop.result);
            return;
        }
        for (int level = shop.layer.range().first(); level <= shop.depth() - (haltedBelow ? 1 : 0); level++) {
            shop.frameAt(level).writeTo(answer, shop.relations);
        }
        answer.writeRest(answerFromBelow);
    }
}
