package org.dcdd.diagram.mdd;

import java.util.function.Supplier;
import org.dcdd.diagram.layer.Step;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.memory.Batch;

/**
 * Works on a call until it is done or must pause, and asks the next layer as often as that takes. These are the paper's
 * FIRE and UNIN requests. After a pause the layers keep no call: the frames go up, and come down again to whichever layer
 * then has their levels.
 *
 * <pre>
 * request: the fuel, and a frame for each level from the receiving layer's first on, as far as calls are under way
 * answer:  the fuel that is left, the calls made, and DONE with the result, or else PAUSED or FAULTED with frames as in a request
 * </pre>
 */
final class ApplyStep implements Step {
    static final int DONE = 0;
    static final int PAUSED = 1;
    static final int FAULTED = 2;

    /** A trip to the next layer may take as long as so many calls. */
    static final int FUEL_PER_TRIP = 500;

    private final Supplier<Workshop> workshops;
    private int status;

    /** Whether the frames that are missing from an answer are in the last one from below. */
    private boolean haltedBelow;

    ApplyStep(Supplier<Workshop> workshops) {
        this.workshops = workshops;
    }

    @Override
    public boolean descend(Batch request, Batch forwarded) {
        Workshop shop = workshops.get();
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
    public boolean asksAgain(Batch answerFromBelow, Batch forwarded) {
        Workshop shop = workshops.get();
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

    private boolean work(Workshop shop, Batch forwarded) {
        Workshop.Halt halt = shop.run();
        status = halt == Workshop.Halt.DONE ? DONE : halt == Workshop.Halt.FAULT ? FAULTED : PAUSED;
        if (halt == Workshop.Halt.BORDER) {
            forwarded.writeLong(shop.fuel);
            shop.frameAt(shop.depth()).writeTo(forwarded, shop.relations);
        }
        return halt == Workshop.Halt.BORDER;
    }

    @Override
    public void ascend(Batch answerFromBelow, Batch answer) {
        Workshop shop = workshops.get();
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
