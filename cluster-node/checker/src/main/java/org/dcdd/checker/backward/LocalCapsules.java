package org.dcdd.checker.backward;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Inbox;
import org.dcdd.diagram.relay.Post;

/** Capsules that take turns. None ever waits, because a letter is read only in answer to a later order than it was written. */
final class LocalCapsules implements Capsules {
    private final List<Allowance> allowances;
    private final List<Inbox<Batch>> inboxes;
    private final List<Berth> berths;

    private record Station(int self, List<Inbox<Batch>> inboxes) implements Post {
        @Override
        public void send(int station, int topic, Batch letter) {
            inboxes.get(station).put(self, topic, Batch.fromBytes(letter.toBytes()));
        }

        @Override
        public Batch receive(int station, int topic) {
            return inboxes.get(self).take(station, topic);
        }

        @Override
        public boolean hasLetter(int station, int topic) {
            return inboxes.get(self).has(station, topic);
        }
    }

    LocalCapsules(List<Allowance> allowances) {
        this.allowances = allowances;
        inboxes = Stream.generate(Inbox<Batch>::new).limit(allowances.size()).toList();
        berths = IntStream.range(0, allowances.size())
                .mapToObj(self -> new Berth(self, new Station(self, inboxes)))
                .toList();
    }

    @Override
    public List<Allowance> allowances() {
        return allowances;
    }

    @Override
    public List<String> addresses() {
        return List.of();
    }

    @Override
    public List<Batch> ask(SortedMap<Integer, Batch> letters) {
        return letters.entrySet().stream()
                .map(letter -> berths.get(letter.getKey()).obey(letter.getValue()))
                .toList();
    }

    @Override
    public long takeMessages() {
        return 0;
    }
}
