package org.dcdd.engine.backward;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.worker.SearchHandle;
import org.dcdd.runtime.worker.WorkerGroup;

/**
 * The driver's view of all solvers of one fixpoint. It sends each member's {@link BackwardWorker} one message: the
 * command and, for each solver, its number, the solvers whose messages it must read, and its arguments.
 */
final class SolverGroup {
    final SolverLayout layout;

    private final SearchHandle workers;

    /** Whether a command has failed. On a cluster the job is then lost, and the messages in flight are unknown. */
    private boolean commandFailed;

    SolverGroup(WorkerGroup members, SolverLayout layout) {
        this.layout = layout;
        workers = members.open(BackwardEngine.NAME, layout.encode(), member -> new BackwardWorker(member, layout));
    }

    List<WordBuffer> askAll(WorkerCommand command, ObjIntConsumer<WordBuffer> arguments) {
        return askAll(command, solver -> List.of(), arguments);
    }

    /** Returns the solvers' replies in their order. */
    List<WordBuffer> askAll(
            WorkerCommand command, IntFunction<List<Integer>> sendersTo, ObjIntConsumer<WordBuffer> arguments) {
        return ask(IntStream.range(0, layout.solvers()).toArray(), command, sendersTo, arguments);
    }

    WordBuffer askOne(int solver, WorkerCommand command, ObjIntConsumer<WordBuffer> arguments) {
        return ask(new int[] {solver}, command, unused -> List.of(), arguments).get(0);
    }

    private List<WordBuffer> ask(
            int[] solvers,
            WorkerCommand command,
            IntFunction<List<Integer>> sendersTo,
            ObjIntConsumer<WordBuffer> arguments) {
        Map<Integer, WordBuffer> messages = new TreeMap<>();
        for (int solver : solvers) {
            WordBuffer message = messages.computeIfAbsent(layout.memberOf(solver), member -> command.newMessage());
            message.writeInt(solver);
            message.writeList(sendersTo.apply(solver), message::writeInt);
            int lengthAt = message.append(1);
            arguments.accept(message, solver);
            message.setInt(lengthAt, message.size() - lengthAt - 1);
        }
        commandFailed = true;
        WordBuffer replies = new WordBuffer();
        messages.forEach((member, message) -> workers.send(member, message, replies));
        workers.await();
        commandFailed = false;
        return Arrays.stream(solvers).mapToObj(solver -> readPart(replies)).toList();
    }

    /** Reads a length and so many words. */
    static WordBuffer readPart(WordBuffer in) {
        int length = in.readInt();
        WordBuffer part = new WordBuffer();
        part.write(in, in.skip(length), length);
        return part;
    }

    /** @param sendersTo gives the solvers whose messages to a solver are still in flight */
    void close(IntFunction<List<Integer>> sendersTo) {
        try {
            if (!commandFailed) {
                askAll(WorkerCommand.CLOSE, sendersTo, (message, solver) -> {});
            }
        } finally {
            workers.close();
        }
    }
}
