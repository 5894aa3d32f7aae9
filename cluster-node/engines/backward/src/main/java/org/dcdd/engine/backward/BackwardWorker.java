package org.dcdd.engine.backward;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Inbox;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerThreads;
import org.jspecify.annotations.Nullable;

/**
 * One member's part of a backward fixpoint. It runs the driver's commands on its {@link PartitionSolver}s, each on a
 * thread. Their messages are fetched before a command and delivered after it, so no solver waits for another.
 */
final class BackwardWorker implements Worker {
    private final WorkerContext context;
    private final SolverLayout layout;
    private final int firstSolver;
    private final @Nullable PartitionSolver[] solvers;
    private final WorkerThreads threads;

    /** The messages for this member's solvers. The topic is the receiver. */
    private final Inbox<SolverMessage> arrived = new Inbox<>();

    /** One solver's part of a command, with what it reads and writes. */
    private record Task(
            int solver,
            List<SolverMessage> incoming,
            WordBuffer arguments,
            List<SolverMessage> outgoing,
            WordBuffer reply) {}

    BackwardWorker(WorkerContext context, SolverLayout layout) {
        this.context = context;
        this.layout = layout;
        firstSolver = layout.firstSolverOf(context.member());
        solvers = new PartitionSolver[layout.solverCountOf(context.member())];
        threads = new WorkerThreads(solvers.length);
    }

    /** The message is as {@link SolverGroup} writes it. */
    @Override
    public void handle(WordBuffer message, WordBuffer reply) {
        WorkerCommand command = WorkerCommand.of(message);
        List<Task> tasks = new ArrayList<>();
        while (message.hasRemaining()) {
            int solver = message.readInt();
            List<SolverMessage> incoming = message.readList(() -> receive(message.readInt(), solver));
            tasks.add(new Task(solver, incoming, SolverGroup.readPart(message), new ArrayList<>(), new WordBuffer()));
        }
        if (tasks.size() == solvers.length) {
            threads.run(local -> run(command, tasks.get(local)));
        } else {
            tasks.forEach(task -> run(command, task));
        }
        for (Task task : tasks) {
            task.outgoing().forEach(this::deliver);
            reply.writeInt(task.reply().size());
            reply.writeAll(task.reply());
        }
    }

    private void run(WorkerCommand command, Task task) {
        long start = System.nanoTime();
        int local = task.solver() - firstSolver;
        switch (command) {
            case OPEN -> solvers[local] = new PartitionSolver(task.solver(), task.arguments());
            case ROUND ->
                solver(local)
                        .round(task.arguments(), task.incoming(), task.outgoing())
                        .writeTo(task.reply());
            case REPORT_WORK -> solver(local).writeWorkload(task.reply());
            case SEND_STATES -> task.outgoing().addAll(solver(local).releaseMovedStates(task.arguments()));
            case RECEIVE_STATES -> solver(local).receiveMovedStates(task.arguments(), task.incoming());
            case FIND_DEPTH -> task.reply().writeInt(solver(local).depthOf(task.arguments()));
            case CLOSE -> solvers[local] = null;
        }
        if (solvers[local] != null) {
            solver(local).busyNanos += System.nanoTime() - start;
        }
    }

    private PartitionSolver solver(int local) {
        return requireNonNull(solvers[local]);
    }

    private void deliver(SolverMessage message) {
        int member = layout.memberOf(message.receiver());
        if (member == context.member()) {
            arrived.put(message.sender(), message.receiver(), message);
        } else {
            context.sendTo(member, message.encode());
        }
    }

    /** The message must have been sent in an earlier command. */
    private SolverMessage receive(int sender, int receiver) {
        while (!arrived.has(sender, receiver)) {
            deliver(SolverMessage.decode(context.receiveFrom(layout.memberOf(sender))));
        }
        return arrived.take(sender, receiver);
    }

    @Override
    public void idleUntil(BooleanSupplier hasCommand) {
        openSolvers().forEach(solver -> {
            while (solver.canCompress() && !hasCommand.getAsBoolean()) {
                solver.compressSome();
            }
        });
    }

    private Stream<PartitionSolver> openSolvers() {
        return Arrays.stream(solvers).filter(Objects::nonNull);
    }

    @Override
    public long bytes() {
        return openSolvers().mapToLong(solver -> solver.statistics().bytes()).sum();
    }

    @Override
    public void close() {
        threads.close();
    }
}
