package org.dcdd.checker.spread;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dcdd.checker.Brief;
import org.dcdd.checker.search.Crew;
import org.dcdd.checker.search.LocalCrew;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.search.Recipe;
import org.dcdd.checker.search.Report;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.relay.Post;
import org.dcdd.diagram.store.StoreFactory;

/** One member's part in the explorations of a job. */
public final class Explorer {
    /** With less of its budget free than this after a collection, a member would do little but collect. */
    private static final int LEAST_FREE_PERCENT = 10;

    private final Topology topology;
    private final int member;
    private final Post post;
    private final Meter meter;
    private final Function<Brief, Recipe> recipes;
    private final StoreFactory stores;

    /** @param stores opens this member's stores, whose diagrams lie on its group */
    public Explorer(
            Topology topology,
            int member,
            Post post,
            Meter meter,
            Function<Brief, Recipe> recipes,
            StoreFactory stores) {
        this.topology = topology;
        this.member = member;
        this.post = post;
        this.meter = meter;
        this.recipes = recipes;
        this.stores = stores;
    }

    /** @throws ChainFailure when the job has ended, or cannot go on; it never returns */
    public void serve() {
        while (true) {
            Batch letter = post.receive(Topology.CONDUCTOR, Errand.TOPIC);
            if (Errand.of(letter) != Errand.BEGIN) {
                throw new IllegalStateException("an errand came before any brief");
            }
            try (LocalCrew crew = hire(recipes.apply(Brief.readFrom(letter)))) {
                post.send(Topology.CONDUCTOR, Errand.TOPIC, new Batch());
                runErrands(crew);
            }
            meter.setExplorerBytes(0);
        }
    }

    private LocalCrew hire(Recipe recipe) {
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
                stores.open(recipe.abstraction().dimension()),
                topology.sharding(),
                topology.firstShard(member),
                topology.seats().get(member).threads(),
                peers);
    }

    private void runErrands(LocalCrew crew) {
        boolean tidied = false;
        while (true) {
            Batch letter = post.receive(Topology.CONDUCTOR, Errand.TOPIC);
            Batch reply = new Batch();
            switch (Errand.of(letter)) {
                case CARRY_OUT -> {
                    Crew.Order order = Crew.Order.valueOf(letter.readString());
                    // Only now have the levels that the tidying moved all arrived.
                    if (tidied) {
                        requireRoom();
                    }
                    tidied = order == Crew.Order.TIDY;
                    carryOut(crew, order, letter.readInt()).writeTo(reply);
                }
                case TRACE -> {
                    Origin origin = crew.originOf(letter.readLong());
                    reply.writeLong(origin.parent());
                    reply.writeInt(origin.rank());
                }
                case TALLY -> new Tally(crew.effort(), meter.takeMessages()).writeTo(reply);
                case BEGIN -> throw new IllegalStateException("a brief came during an exploration");
                case END -> {
                    return;
                }
            }
            post.send(Topology.CONDUCTOR, Errand.TOPIC, reply);
        }
    }

    private Report carryOut(LocalCrew crew, Crew.Order order, int argument) {
        Report report = crew.carryOut(order, argument);
        meter.setExplorerBytes(crew.bytes());
        if (meter.bytes() > budget()) {
            report.askForTidying();
        }
        return report;
    }

    private void requireRoom() {
        if (meter.bytes() > budget() - budget() / 100 * LEAST_FREE_PERCENT) {
            throw new ChainFailure(String.format(
                    Locale.ROOT,
                    "the member %s has used up its memory budget of %,.1f MB; add members, or give them more",
                    topology.seats().get(member).address(),
                    budget() / (double) (1 << 20)));
        }
    }

    private long budget() {
        return topology.seats().get(member).budget();
    }
}
