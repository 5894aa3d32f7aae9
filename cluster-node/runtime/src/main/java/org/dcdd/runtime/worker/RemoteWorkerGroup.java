package org.dcdd.runtime.worker;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProcessorMeter;
import org.dcdd.runtime.budget.ProcessorTime;

/**
 * Runs workers on the members of a cluster, by sending commands to their {@link WorkerHost}s.
 *
 * @param mailbox that of the driver's endpoint
 */
public record RemoteWorkerGroup(Topology topology, Mailbox mailbox) implements WorkerGroup {
    @Override
    public List<MemoryBudget> budgets() {
        return members().mapToObj(member -> topology.budget(member, () -> 0)).toList();
    }

    @Override
    public List<String> addresses() {
        return topology.slots().stream().map(Topology.MemberSlot::address).toList();
    }

    /** A job has one layer on each member, and a layer holds one diagram. */
    @Override
    public int mostOpenSearches() {
        return 1;
    }

    @Override
    public SearchHandle open(String engine, WordBuffer spec, Function<WorkerContext, Worker> inThisProcess) {
        WordBuffer message = MemberCommand.OPEN.newMessage();
        message.writeString(engine);
        message.writeAll(spec);
        askAll(message);
        return new Handle();
    }

    /** Also counts the time that the layers have spent on the driver's own requests, which pass through them in turn. */
    @Override
    public long takeMessageCount() {
        long messages = 0;
        for (WordBuffer reply : askAll(MemberCommand.COUNT_MESSAGES.newMessage())) {
            messages += reply.readLong();
            ProcessorTime rest = ProcessorTime.readFrom(reply);
            ProcessorMeter.ofThisThread().replace(0, rest.work(), rest.span());
        }
        return messages;
    }

    private IntStream members() {
        return IntStream.range(0, topology.size());
    }

    private void tell(int member, WordBuffer message) {
        mailbox.send(Topology.worker(member), MemberCommand.TOPIC, message);
    }

    private WordBuffer replyOf(int member) {
        return mailbox.receive(Topology.worker(member), MemberCommand.TOPIC);
    }

    private List<WordBuffer> askAll(WordBuffer message) {
        members().forEach(member -> tell(member, message));
        return members().mapToObj(this::replyOf).toList();
    }

    private record PendingReply(int member, WordBuffer target) {}

    private final class Handle implements SearchHandle {
        private final Deque<PendingReply> pending = new ArrayDeque<>();

        @Override
        public void send(int member, WordBuffer command, WordBuffer reply) {
            WordBuffer message = MemberCommand.HANDLE.newMessage();
            message.writeAll(command);
            tell(member, message);
            pending.add(new PendingReply(member, reply));
        }

        @Override
        public void await() {
            ProcessorTime ofMembers = ProcessorTime.ZERO;
            for (PendingReply next = pending.poll(); next != null; next = pending.poll()) {
                WordBuffer reply = replyOf(next.member());
                int length = reply.size() - ProcessorTime.WORDS;
                next.target().write(reply, reply.skip(length), length);
                ofMembers = ofMembers.beside(ProcessorTime.readFrom(reply));
            }
            ProcessorMeter.ofThisThread().replace(0, ofMembers.work(), ofMembers.span());
        }

        @Override
        public void save(Consumer<WordBuffer> chunks) {
            WordBuffer request = MemberCommand.SAVE.newMessage();
            for (int member = 0; member < topology.size(); member++) {
                tell(member, request);
                for (WordBuffer chunk = replyOf(member); chunk.size() > 0; chunk = replyOf(member)) {
                    tell(member, request);
                    chunks.accept(chunk);
                }
            }
        }

        @Override
        public LayerChain layers() {
            return topology.newChain(0, 1, mailbox);
        }

        @Override
        public void close() {
            members().forEach(member -> tell(member, MemberCommand.CLOSE.newMessage()));
        }
    }
}
