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
    private @Nullable PartitionSolver solver;

    BackwardWorker(WorkerContext context) {
        this.context = context;
    }

    @Override
    public void handle(WordBuffer command, WordBuffer reply) {
        long start = System.nanoTime();
        switch (WorkerCommand.of(command)) {
            case OPEN -> solver = new PartitionSolver(context, command);
            case ROUND -> requireNonNull(solver).round(command).writeTo(reply);
            case REPORT_WORK -> requireNonNull(solver).writeWorkload(reply);
            case SEND_STATES -> requireNonNull(solver).sendMovedStates(command);
            case RECEIVE_STATES -> requireNonNull(solver).receiveMovedStates(command);
            case FIND_DEPTH -> reply.writeInt(requireNonNull(solver).depthOf(command));
            case CLOSE -> discardMessages(command);
        }
        if (solver != null) {
            solver.busyNanos += System.nanoTime() - start;
        }
    }

    private void discardMessages(WordBuffer senders) {
        solver = null;
        for (int count = senders.readInt(); count > 0; count--) {
            context.receiveFrom(senders.readInt());
        }
    }

    @Override
    public void idleUntil(BooleanSupplier hasCommand) {
        while (solver != null && solver.canCompress() && !hasCommand.getAsBoolean()) {
            solver.compressSome();
        }
    }

    @Override
    public long bytes() {
        return solver == null ? 0 : solver.statistics().bytes();
    }
}
