package org.dcdd.checker.spread;

import java.util.List;
import java.util.SortedMap;
import org.dcdd.checker.backward.Capsules;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Post;

/** The conductor's way to a berth on each member. */
record RemoteCapsules(Explorers explorers) implements Capsules {
    /** An explorer's post, with the members' numbers for stations. */
    record ByMember(Post post) implements Post {
        @Override
        public void send(int member, int topic, Batch letter) {
            post.send(Topology.explorer(member), topic, letter);
        }

        @Override
        public Batch receive(int member, int topic) {
            return post.receive(Topology.explorer(member), topic);
        }

        @Override
        public boolean hasLetter(int member, int topic) {
            return post.hasLetter(Topology.explorer(member), topic);
        }
    }

    @Override
    public List<Allowance> allowances() {
        return explorers.topology().allowances();
    }

    @Override
    public List<String> addresses() {
        return explorers.topology().addresses();
    }

    @Override
    public List<Batch> ask(SortedMap<Integer, Batch> letters) {
        letters.forEach((member, order) -> {
            Batch letter = Errand.RELAY.newLetter();
            letter.writeAll(order);
            explorers.tell(member, letter);
        });
        return letters.keySet().stream().map(explorers::hear).toList();
    }

    @Override
    public long takeMessages() {
        return explorers.takeMessages();
    }
}
