package org.dcdd.runtime.worker;

import java.util.List;
import java.util.SortedMap;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.engine.backward.Capsules;
import org.dcdd.runtime.budget.MemoryBudget;

/** The conductor's way to a berth on each member. */
record RemoteCapsules(RemoteWorkerGroup explorers) implements Capsules {
    /** An explorer's post, with the members' numbers for stations. */
    record ByMember(Mailbox mailbox) implements Mailbox {
        @Override
        public void send(int member, int topic, WordBuffer message) {
            mailbox.send(Topology.explorer(member), topic, message);
        }

        @Override
        public WordBuffer receive(int member, int topic) {
            return mailbox.receive(Topology.explorer(member), topic);
        }

        @Override
        public boolean hasMessage(int member, int topic) {
            return mailbox.hasMessage(Topology.explorer(member), topic);
        }
    }

    @Override
    public List<MemoryBudget> budgets() {
        return explorers.topology().budgets();
    }

    @Override
    public List<String> addresses() {
        return explorers.topology().addresses();
    }

    @Override
    public List<WordBuffer> ask(SortedMap<Integer, WordBuffer> messages) {
        messages.forEach((member, order) -> {
            WordBuffer message = MemberCommand.RELAY.newMessage();
            message.writeAll(order);
            explorers.tell(member, message);
        });
        return messages.keySet().stream().map(explorers::hear).toList();
    }

    @Override
    public long takeMessages() {
        return explorers.takeMessages();
    }
}
