package org.dcdd.runtime.worker;

import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.engine.backward.Capsules;
import org.dcdd.engine.saturation.Venues;
import org.dcdd.engine.zones.Crews;
import org.dcdd.runtime.engine.SearchSpec;

/**
 * The conductor's way to the explorers of all members, for whichever engine.
 *
 * @param mailbox the conductor's station
 */
public record RemoteWorkerGroup(Topology topology, Mailbox mailbox) {
    public Crews crews() {
        return (spec, config) -> {
            askAll(MemberCommand.BEGIN, spec);
            return new RemoteShards(this);
        };
    }

    /** The layers of all members, which must form one group, for the conductor alone. */
    public Venues venues(NodeFormat format) {
        return (spec, encoding) -> {
            if (askAll(MemberCommand.EQUIP, spec).stream().anyMatch(reply -> reply.readLong() != encoding.checksum())) {
                throw new ChainFailure(
                        "the members have encoded the model differently; please report this as a fault in dcdd");
            }
            return new Venues.Venue(
                    topology.newChain(0, 1, mailbox),
                    format,
                    topology.budgets(),
                    topology.addresses(),
                    this::takeMessages);
        };
    }

    public Capsules capsules() {
        return new RemoteCapsules(this);
    }

    /** Outside an exploration. */
    long takeMessages() {
        return askAll(MemberCommand.COUNT_MESSAGES.newMessage()).stream()
                .mapToLong(WordBuffer::readLong)
                .sum();
    }

    void tell(int member, WordBuffer message) {
        mailbox.send(Topology.explorer(member), MemberCommand.TOPIC, message);
    }

    WordBuffer hear(int member) {
        return mailbox.receive(Topology.explorer(member), MemberCommand.TOPIC);
    }

    void tellAll(WordBuffer message) {
        IntStream.range(0, topology.size()).forEach(member -> tell(member, message));
    }

    List<WordBuffer> askAll(WordBuffer message) {
        tellAll(message);
        return IntStream.range(0, topology.size()).mapToObj(this::hear).toList();
    }

    private List<WordBuffer> askAll(MemberCommand errand, SearchSpec spec) {
        WordBuffer message = errand.newMessage();
        spec.writeTo(message);
        return askAll(message);
    }
}
