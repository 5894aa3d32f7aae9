package org.dcdd.engine.backward;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.jspecify.annotations.Nullable;

/** One member's part of a backward fixpoint. It passes the driver's commands to a {@link PartitionSolver}. */
final class BackwardWorker implements Worker {
    private final WorkerContext context;
    private @Nullable PartitionSolver capsule;

    BackwardWorker(WorkerContext context) {
        this.context = context;
    }

    @Override
    public void handle(WordBuffer command, WordBuffer reply) {
        long start = System.nanoTime();
        switch (WorkerCommand.of(command)) {
            case OPEN -> capsule = new PartitionSolver(context, command);
            case ROUND -> requireNonNull(capsule).round(command).writeTo(reply);
            case WEIGH -> requireNonNull(capsule).weigh(reply);
            case RELEASE -> requireNonNull(capsule).release(command);
            case SETTLE -> requireNonNull(capsule).settle(command);
            case FATHOM -> reply.writeInt(requireNonNull(capsule).fathom(command));
            case CLOSE -> discardMessages(command);
        }
        if (capsule != null) {
            capsule.busyNanos += System.nanoTime() - start;
        }
    }

    private void discardMessages(WordBuffer senders) {
        capsule = null;
        for (int count = senders.readInt(); count > 0; count--) {
            context.receiveFrom(senders.readInt());
        }
    }

    @Override
    public void idleUntil(BooleanSupplier hasOrder) {
        while (capsule != null && capsule.canCompress() && !hasOrder.getAsBoolean()) {
            capsule.compressSome();
        }
    }

    @Override
    public long bytes() {
        return capsule == null ? 0 : capsule.account().bytes();
    }
}
