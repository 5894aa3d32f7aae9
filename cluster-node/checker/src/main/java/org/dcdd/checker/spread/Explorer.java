package org.dcdd.checker.spread;

import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.checker.Brief;
import org.dcdd.checker.backward.Berth;
import org.dcdd.checker.event.Encoding;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.checker.saturation.Encoder;
import org.dcdd.checker.search.Crew;
import org.dcdd.checker.search.LocalCrew;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.search.Recipe;
import org.dcdd.checker.zones.Recipes;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Post;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.model.Network;
import org.dcdd.model.Query;

/** One member's part in the explorations of a job. */
public final class Explorer {

    /**
     * What a member brings to the job.
     *
     * @param stores opens the member's stores, whose diagrams lie on its group
     * @param lodging that of the member's layer
     */
    public record Kit(Network network, List<Query> queries, StoreFactory stores, Lodging lodging) {}

    private final Topology topology;
    private final int member;
    private final Post post;
    private final Meter meter;
    private final Kit kit;
    private final Berth berth;

    public Explorer(Topology topology, int member, Post post, Meter meter, Kit kit) {
        this.topology = topology;
        this.member = member;
        this.post = post;
        this.meter = meter;
        this.kit = kit;
        this.berth = new Berth(member, new RemoteCapsules.ByMember(post));
    }

    /** @throws ChainFailure when the job has ended, or cannot go on; it never returns */
    public void serve() {
        while (true) {
            Batch letter = post.receive(Topology.CONDUCTOR, Errand.TOPIC);
            switch (Errand.of(letter)) {
                case BEGIN -> explore(Brief.readFrom(letter));
                case EQUIP -> equip(Brief.readFrom(letter));
                case RELAY -> relay(letter);
                case COUNT_MESSAGES -> reply(meter.takeMessages());
                default -> throw new IllegalStateException("an errand came before any brief");
            }
        }
    }

    private void equip(Brief brief) {
        Encoding encoding = Encoder.encode(brief, kit.network(), kit.queries());
        kit.lodging().offer(encoding);
        reply(encoding.checksum());
    }

    private void relay(Batch order) {
        post.send(Topology.CONDUCTOR, Errand.TOPIC, berth.obey(order));
        meter.setExplorerBytes(berth.bytes());
        berth.idleUntil(() -> post.hasLetter(Topology.CONDUCTOR, Errand.TOPIC));
    }

    private void reply(long number) {
        Batch reply = new Batch();
        reply.writeLong(number);
        post.send(Topology.CONDUCTOR, Errand.TOPIC, reply);
    }

    private void explore(Brief brief) {
        try (LocalCrew crew = hire(Recipes.of(brief, kit.network(), kit.queries()))) {
            post.send(Topology.CONDUCTOR, Errand.TOPIC, new Batch());
            runErrands(crew);
        }
        meter.setExplorerBytes(0);
    }

    private LocalCrew hire(Recipe recipe) {
        Allowance allowance = topology.allowance(member, meter::layerBytes);
        int threads = topology.seats().get(member).threads();
        if (Allowance.matrixBytes(recipe.abstraction().dimension(), threads) > allowance.bytes()) {
            throw new ChainFailure(allowance.shortage());
        }
        List<LocalCrew.Peer> peers = IntStream.range(0, topology.size())
                .filter(other -> other != member)
                .mapToObj(other -> new LocalCrew.Peer(
                        topology.firstShard(other),
                        topology.seats().get(other).threads(),
                        successors -> post.send(Topology.explorer(other), Errand.TOPIC, successors),
                        () -> post.receive(Topology.explorer(other), Errand.TOPIC)))
                .toList();
        return new LocalCrew(
                recipe,
                kit.stores().open(recipe.abstraction().dimension()),
                topology.sharding(),
                topology.firstShard(member),
                threads,
                peers,
                allowance);
    }

    private void runErrands(LocalCrew crew) {

        while (true) {
            Batch letter = post.receive(Topology.CONDUCTOR, Errand.TOPIC);
            Batch reply = new Batch();
            switch (Errand.of(letter)) {
                case CARRY_OUT ->
                    crew.carryOut(Crew.Order.valueOf(letter.readString()), letter.readInt())
                            .writeTo(reply);
                case SAVE -> crew.save(this::handOver);
                case RESTORE -> {
                    Batch piece = new Batch();
                    piece.writeRest(letter);
                    crew.restore(piece).writeTo(reply);
                }
                case TRACE -> {
                    Origin origin = crew.originOf(letter.readLong());
                    reply.writeLong(origin.parent());
                    reply.writeInt(origin.rank());
                }
                case TALLY -> new Tally(crew.effort(), meter.takeMessages()).writeTo(reply);
                case BEGIN, EQUIP, RELAY, COUNT_MESSAGES ->
                    throw new IllegalStateException("a brief came during an exploration");
                case END -> {
                    return;
                }
            }
            meter.setExplorerBytes(crew.bytes());
            post.send(Topology.CONDUCTOR, Errand.TOPIC, reply);
        }
    }

    /** Waiting to be asked again keeps the pieces from piling up where they are written more slowly. */
    private void handOver(Batch piece) {
        post.send(Topology.CONDUCTOR, Errand.TOPIC, piece);
        if (Errand.of(post.receive(Topology.CONDUCTOR, Errand.TOPIC)) != Errand.SAVE) {
            throw new ChainFailure("the search ended while it was being saved");
        }
    }
}
