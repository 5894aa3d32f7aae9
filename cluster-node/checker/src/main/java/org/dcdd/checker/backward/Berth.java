package org.dcdd.checker.backward;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Post;
import org.jspecify.annotations.Nullable;

/** Where one member's capsules run, one after another. It carries out the conductor's orders. */
public final class Berth {
    private final int self;
    private final Post post;
    private @Nullable Capsule capsule;

    /** @param post its stations are the capsules' numbers */
    public Berth(int self, Post post) {
        this.self = self;
        this.post = post;
    }

    /** Returns the reply. */
    public Batch obey(Batch letter) {
        long start = System.nanoTime();
        Batch reply = new Batch();
        switch (Order.of(letter)) {
            case OPEN -> capsule = new Capsule(self, post, letter);
            case ROUND -> requireNonNull(capsule).round(letter).writeTo(reply);
            case WEIGH -> requireNonNull(capsule).weigh(reply);
            case RELEASE -> requireNonNull(capsule).release(letter);
            case SETTLE -> requireNonNull(capsule).settle(letter);
            case FATHOM -> reply.writeInt(requireNonNull(capsule).fathom(letter));
            case CLOSE -> close(letter);
        }
        if (capsule != null) {
            capsule.busyNanos += System.nanoTime() - start;
        }
        return reply;
    }

    private void close(Batch senders) {
        capsule = null;
        for (int count = senders.readInt(); count > 0; count--) {
            post.receive(senders.readInt(), Capsules.TOPIC);
        }
    }

    /** Uses the time until the next order is there. It returns earlier if there is nothing to do. */
    public void idleUntil(BooleanSupplier hasOrder) {
        while (capsule != null && capsule.canCompress() && !hasOrder.getAsBoolean()) {
            capsule.compressSome();
        }
    }

    public long bytes() {
        return capsule == null ? 0 : capsule.account().bytes();
    }
}
