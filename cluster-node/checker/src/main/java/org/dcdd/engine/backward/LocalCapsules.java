package org.dcdd.engine.backward;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Inbox;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.runtime.budget.MemoryBudget;

/** Capsules that take turns. None ever waits, because a letter is read only in answer to a later order than it was written. */
final class LocalCapsules implements Capsules {
    private final List<MemoryBudget> budgets;
    private final List<Inbox<WordBuffer>> inboxes;
    private final List<BackwardWorker> berths;

    private record Station(int self, List<Inbox<WordBuffer>> inboxes) implements Mailbox {
        @Override
        public void send(int endpoint, int topic, WordBuffer message) {
            inboxes.get(endpoint).put(self, topic, WordBuffer.fromBytes(message.toBytes()));
        }

        @Override
        public WordBuffer receive(int endpoint, int topic) {
            return inboxes.get(self).take(endpoint, topic);
        }

        @Override
        public boolean hasMessage(int endpoint, int topic) {
            return inboxes.get(self).has(endpoint, topic);
        }
    }

    LocalCapsules(List<MemoryBudget> budgets) {
        this.budgets = budgets;
        inboxes = Stream.generate(Inbox<WordBuffer>::new).limit(budgets.size()).toList();
        berths = IntStream.range(0, budgets.size())
                .mapToObj(self -> new BackwardWorker(self, new Station(self, inboxes)))
                .toList();
    }

    @Override
    public List<MemoryBudget> budgets() {
        return budgets;
    }

    @Override
    public List<String> addresses() {
        return List.of();
    }

    @Override
    public List<WordBuffer> ask(SortedMap<Integer, WordBuffer> messages) {
        return messages.entrySet().stream()
                .map(message -> berths.get(message.getKey()).obey(message.getValue()))
                .toList();
    }

    @Override
    public long takeMessages() {
        return 0;
    }
}
