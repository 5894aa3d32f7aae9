package org.dcdd.engine.backward;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Mailbox;
import org.jspecify.annotations.Nullable;

/** Where one member's capsules run, one after another. It carries out the conductor's orders. */
public final class BackwardWorker {
    private final int self;
    private final Mailbox mailbox;
    private @Nullable PartitionSolver capsule;

    /** @param mailbox its stations are the capsules' numbers */
    public BackwardWorker(int self, Mailbox mailbox) {
        this.self = self;
        this.mailbox = mailbox;
    }

    /** Returns the reply. */
    public WordBuffer obey(WordBuffer message) {
        long start = System.nanoTime();
        WordBuffer reply = new WordBuffer();
        switch (WorkerCommand.of(message)) {
            case OPEN -> capsule = new PartitionSolver(self, mailbox, message);
            case ROUND -> requireNonNull(capsule).round(message).writeTo(reply);
            case WEIGH -> requireNonNull(capsule).weigh(reply);
            case RELEASE -> requireNonNull(capsule).release(message);
            case SETTLE -> requireNonNull(capsule).settle(message);
            case FATHOM -> reply.writeInt(requireNonNull(capsule).fathom(message));
            case CLOSE -> close(message);
        }
        if (capsule != null) {
            capsule.busyNanos += System.nanoTime() - start;
        }
        return reply;
    }

    private void close(WordBuffer senders) {
        capsule = null;
        for (int count = senders.readInt(); count > 0; count--) {
            mailbox.receive(senders.readInt(), Capsules.TOPIC);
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
