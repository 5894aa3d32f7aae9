package org.dcdd.diagram.relay;

import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.collections.IntArrayQueue;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.diagram.memory.Batch;

/** A chain whose top layer is a {@link Stage} at another station. */
public final class PostChain implements LayerChain {
    private final Post post;
    private final int top;
    private final Terms terms;
    private final AtomicInteger lanes;
    private final int lane;
    private final IntArrayQueue awaitedTopics = new IntArrayQueue();

    public PostChain(Post post, int top, Terms terms) {
        this(post, top, terms, new AtomicInteger());
    }

    private PostChain(Post post, int top, Terms terms, AtomicInteger lanes) {
        this.post = post;
        this.top = top;
        this.terms = terms;
        this.lanes = lanes;
        this.lane = lanes.getAndIncrement();
    }

    @Override
    public Terms terms() {
        return terms;
    }

    @Override
    public void send(Operation operation, Batch request, Batch answers) {
        int topic = Topics.of(operation, lane);
        post.send(top, topic, request);
        awaitedTopics.addInt(topic);
    }

    @Override
    public void await(Batch answers) {
        while (!awaitedTopics.isEmpty()) {
            answers.writeAll(post.receive(top, awaitedTopics.pollInt()));
        }
    }

    @Override
    public long localBytes() {
        return 0;
    }

    @Override
    public LayerChain branch() {
        return new PostChain(post, top, terms, lanes);
    }
}
