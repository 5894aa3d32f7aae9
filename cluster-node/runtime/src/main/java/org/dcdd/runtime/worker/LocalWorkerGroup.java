package org.dcdd.runtime.worker;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Inbox;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.runtime.budget.MemoryBudget;

/**
 * Runs workers in this process, by calling them on the driver's thread. An embedded run has one member. Several take turns, so
 * none of their workers may wait for a message that a peer sends during the same command.
 *
 * @param threads how many threads each worker may use
 */
public record LocalWorkerGroup(List<MemoryBudget> budgets, int threads) implements WorkerGroup {
    @Override
    public Topology topology() {
        return new Topology(
                budgets.stream()
                        .map(budget -> new Topology.MemberSlot("", budget.bytes(), threads))
                        .toList(),
                budgets.size());
    }

    @Override
    public List<String> addresses() {
        return List.of();
    }

    @Override
    public int mostOpenSearches() {
        return Integer.MAX_VALUE;
    }

    @Override
    public SearchHandle open(String engine, WordBuffer spec, Function<WorkerContext, Worker> inThisProcess) {
        List<Inbox<WordBuffer>> inboxes =
                Stream.generate(Inbox<WordBuffer>::new).limit(budgets.size()).toList();
        List<WorkerContext> contexts = IntStream.range(0, budgets.size())
                .mapToObj(member -> new WorkerContext(
                        topology(),
                        member,
                        new LocalMailbox(Topology.worker(member), inboxes),
                        budgets.get(member),
                        newDiagram(member),
                        newDiagram(member),
                        new RelationHandoff()))
                .toList();
        return new Handle(contexts, contexts.stream().map(inThisProcess).toList());
    }

    private Supplier<LayerChain> newDiagram(int member) {
        return () -> new LocalChain(budgets.get(member)::requireWithinReach);
    }

    @Override
    public long takeMessageCount() {
        return 0;
    }

    private record Handle(List<WorkerContext> contexts, List<Worker> workers) implements SearchHandle {
        @Override
        public void send(int member, WordBuffer command, WordBuffer reply) {
            command.rewind();
            workers.get(member).handle(command, reply);
        }

        @Override
        public void await() {}

        @Override
        public void save(Consumer<WordBuffer> chunks) {
            workers.forEach(worker -> worker.save(chunks));
        }

        @Override
        public LayerChain layers() {
            Iterator<WorkerContext> owners = contexts.iterator();
            return new LocalChain(
                    contexts.stream().map(context -> context.budget().bytes()).toList(),
                    layer -> owners.next().relations().serve(layer));
        }

        @Override
        public void close() {
            workers.forEach(Worker::close);
        }
    }

    private record LocalMailbox(int self, List<Inbox<WordBuffer>> inboxes) implements Mailbox {
        @Override
        public void send(int endpoint, int topic, WordBuffer message) {
            inboxes.get(Topology.memberOf(endpoint)).put(self, topic, WordBuffer.fromBytes(message.toBytes()));
        }

        @Override
        public WordBuffer receive(int endpoint, int topic) {
            return inboxes.get(Topology.memberOf(self)).take(endpoint, topic);
        }

        @Override
        public boolean hasMessage(int endpoint, int topic) {
            return inboxes.get(Topology.memberOf(self)).has(endpoint, topic);
        }
    }
}
