package org.dcdd.checker.spread;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dcdd.checker.Crews;
import org.dcdd.checker.Venues;
import org.dcdd.checker.search.Crew;
import org.dcdd.checker.search.Effort;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.search.Report;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Post;

/** The conductor's end of a crew of explorers. */
public final class RemoteCrew implements Crew {
    private final Topology topology;
    private final Post post;
    private final Report report = new Report();

    RemoteCrew(Topology topology, Post post) {
        this.topology = topology;
        this.post = post;
    }

    /** @param post the conductor's station */
    public static Crews over(Topology topology, Post post) {
        return (brief, recipe) -> {
            RemoteCrew crew = new RemoteCrew(topology, post);
            Batch letter = Errand.BEGIN.newLetter();
            brief.writeTo(letter);
            crew.askAll(letter);
            return crew;
        };
    }

    /** The layers of all members, which must form one group, for the conductor alone. */
    public static Venues venues(Topology topology, Post post, NodeFormat format) {
        RemoteCrew crew = new RemoteCrew(topology, post);
        return (brief, encoding) -> {
            Batch letter = Errand.EQUIP.newLetter();
            brief.writeTo(letter);
            if (crew.askAll(letter).stream().anyMatch(reply -> reply.readLong() != encoding.checksum())) {
                throw new ChainFailure(
                        "the members have encoded the model differently; please report this as a fault in dcdd");
            }
            return new Venues.Venue(
                    topology.newChain(0, 1, post),
                    format,
                    topology.allowances(),
                    topology.addresses(),
                    crew::takeMessages);
        };
    }

    /** Outside an exploration. */
    long takeMessages() {
        return askAll(Errand.COUNT_MESSAGES.newLetter()).stream()
                .mapToLong(Batch::readLong)
                .sum();
    }

    @Override
    public Report carryOut(Order order, int argument) {
        Batch letter = Errand.CARRY_OUT.newLetter();
        letter.writeString(order.name());
        letter.writeInt(argument);
        return reportOn(letter);
    }

    private Report reportOn(Batch letter) {
        report.clear();
        askAll(letter).forEach(report::addFrom);
        return report;
    }

    /** Members go in their order, so each group's diagram comes just before the states that refer to it. */
    @Override
    public void save(Consumer<Batch> pieces) {
        Batch request = Errand.SAVE.newLetter();
        for (int member = 0; member < topology.size(); member++) {
            int explorer = Topology.explorer(member);
            post.send(explorer, Errand.TOPIC, request);
            for (Batch piece = post.receive(explorer, Errand.TOPIC);
                    piece.size() > 0;
                    piece = post.receive(explorer, Errand.TOPIC)) {
                post.send(explorer, Errand.TOPIC, request);
                pieces.accept(piece);
            }
        }
    }

    @Override
    public Report restore(Batch piece) {
        Batch letter = Errand.RESTORE.newLetter();
        letter.writeAll(piece);
        return reportOn(letter);
    }

    @Override
    public Origin originOf(long node) {
        int explorer = Topology.explorer(topology.memberKeeping(node));
        Batch letter = Errand.TRACE.newLetter();
        letter.writeLong(node);
        post.send(explorer, Errand.TOPIC, letter);
        Batch reply = post.receive(explorer, Errand.TOPIC);
        return new Origin(reply.readLong(), reply.readInt());
    }

    @Override
    public Effort effort() {
        return Tally.sum(
                askAll(Errand.TALLY.newLetter()).stream().map(Tally::readFrom).toList(), topology);
    }

    @Override
    public void close() {
        tellAll(Errand.END.newLetter());
    }

    private void tellAll(Batch letter) {
        for (int member = 0; member < topology.size(); member++) {
            post.send(Topology.explorer(member), Errand.TOPIC, letter);
        }
    }

    private List<Batch> askAll(Batch letter) {
        tellAll(letter);
        return IntStream.range(0, topology.size())
                .mapToObj(member -> post.receive(Topology.explorer(member), Errand.TOPIC))
                .toList();
    }
}
