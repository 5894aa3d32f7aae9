package org.dcdd.checker.spread;

import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.checker.Brief;
import org.dcdd.checker.backward.Capsules;
import org.dcdd.checker.saturation.Venues;
import org.dcdd.checker.zones.Crews;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Post;

/**
 * The conductor's way to the explorers of all members, for whichever engine.
 *
 * @param post the conductor's station
 */
public record Explorers(Topology topology, Post post) {
    public Crews crews() {
        return (brief, recipe) -> {
            askAll(Errand.BEGIN, brief);
            return new RemoteCrew(this);
        };
    }

    /** The layers of all members, which must form one group, for the conductor alone. */
    public Venues venues(NodeFormat format) {
        return (brief, encoding) -> {
            if (askAll(Errand.EQUIP, brief).stream().anyMatch(reply -> reply.readLong() != encoding.checksum())) {
                throw new ChainFailure(
                        "the members have encoded the model differently; please report this as a fault in dcdd");
            }
            return new Venues.Venue(
                    topology.newChain(0, 1, post),
                    format,
                    topology.allowances(),
                    topology.addresses(),
                    this::takeMessages);
        };
    }

    public Capsules capsules() {
        return new RemoteCapsules(this);
    }

    /** Outside an exploration. */
    long takeMessages() {
        return askAll(Errand.COUNT_MESSAGES.newLetter()).stream()
                .mapToLong(Batch::readLong)
                .sum();
    }

    void tell(int member, Batch letter) {
        post.send(Topology.explorer(member), Errand.TOPIC, letter);
    }

    Batch hear(int member) {
        return post.receive(Topology.explorer(member), Errand.TOPIC);
    }

    void tellAll(Batch letter) {
        IntStream.range(0, topology.size()).forEach(member -> tell(member, letter));
    }

    List<Batch> askAll(Batch letter) {
        tellAll(letter);
        return IntStream.range(0, topology.size()).mapToObj(this::hear).toList();
    }

    private List<Batch> askAll(Errand errand, Brief brief) {
        Batch letter = errand.newLetter();
        brief.writeTo(letter);
        return askAll(letter);
    }
}
