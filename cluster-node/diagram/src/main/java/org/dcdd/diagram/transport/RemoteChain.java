package org.dcdd.diagram.transport;

import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.collections.IntArrayQueue;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.memory.WordBuffer;

/** A {@link LayerChain} whose top layer is a {@link LayerServer} at another endpoint. */
public final class RemoteChain implements LayerChain {
    private final Mailbox mailbox;
    private final int top;
    private final ChainSharing sharing;
    private final AtomicInteger lanes;
    private final int lane;
    private final IntArrayQueue awaitedTopics = new IntArrayQueue();

    public RemoteChain(Mailbox mailbox, int top, ChainSharing sharing) {
        this(mailbox, top, sharing, new AtomicInteger());
    }

    private RemoteChain(Mailbox mailbox, int top, ChainSharing sharing, AtomicInteger lanes) {
        this.mailbox = mailbox;
        this.top = top;
        this.sharing = sharing;
        this.lanes = lanes;
        this.lane = lanes.getAndIncrement();
    }

    @Override
    public ChainSharing sharing() {
        return sharing;
    }

    @Override
    public void send(LayerOperation operation, WordBuffer request, WordBuffer answers) {
        int topic = LayerServer.topicOf(operation, lane);
        mailbox.send(top, topic, request);
        awaitedTopics.addInt(topic);
    }

    @Override
    public void await(WordBuffer answers) {
        while (!awaitedTopics.isEmpty()) {
            answers.writeAll(mailbox.receive(top, awaitedTopics.pollInt()));
        }
    }

    @Override
    public long localBytes() {
        return 0;
    }

    @Override
    public LayerChain branch() {
        return new RemoteChain(mailbox, top, sharing, lanes);
    }
}
