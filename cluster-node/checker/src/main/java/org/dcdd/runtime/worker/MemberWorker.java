package org.dcdd.runtime.worker;

import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.engine.backward.BackwardWorker;
import org.dcdd.engine.saturation.Encoder;
import org.dcdd.engine.saturation.encoding.Encoding;
import org.dcdd.engine.zones.ShardConfigs;
import org.dcdd.engine.zones.search.LocalShards;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.engine.zones.search.ShardConfig;
import org.dcdd.engine.zones.search.ShardGroup;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.engine.SearchSpec;

/** One member's part in the explorations of a job. */
public final class MemberWorker {

    /**
     * What a member brings to the job.
     *
     * @param stores opens the member's stores, whose diagrams lie on its group
     * @param lodging that of the member's layer
     */
    public record WorkerContext(Network network, List<Query> queries, StoreFactory stores, RelationHandoff lodging) {}

    private final Topology topology;
    private final int member;
    private final Mailbox mailbox;
    private final MemberCounters meter;
    private final WorkerContext kit;
    private final BackwardWorker berth;

    public MemberWorker(Topology topology, int member, Mailbox mailbox, MemberCounters meter, WorkerContext kit) {
        this.topology = topology;
        this.member = member;
        this.mailbox = mailbox;
        this.meter = meter;
        this.kit = kit;
        this.berth = new BackwardWorker(member, new RemoteCapsules.ByMember(mailbox));
    }

    /** @throws ChainFailure when the job has ended, or cannot go on; it never returns */
    public void serve() {
        while (true) {
            WordBuffer message = mailbox.receive(Topology.DRIVER, MemberCommand.TOPIC);
            switch (MemberCommand.of(message)) {
                case BEGIN -> explore(SearchSpec.readFrom(message));
                case EQUIP -> equip(SearchSpec.readFrom(message));
                case RELAY -> relay(message);
                case COUNT_MESSAGES -> reply(meter.takeMessages());
                default -> throw new IllegalStateException("an errand came before any brief");
            }
        }
    }

    private void equip(SearchSpec spec) {
        Encoding encoding = Encoder.encode(spec, kit.network(), kit.queries());
        kit.lodging().offer(encoding);
        reply(encoding.checksum());
    }

    private void relay(WordBuffer order) {
        mailbox.send(Topology.DRIVER, MemberCommand.TOPIC, berth.obey(order));
        meter.setExplorerBytes(berth.bytes());
        berth.idleUntil(() -> mailbox.hasMessage(Topology.DRIVER, MemberCommand.TOPIC));
    }

    private void reply(long number) {
        WordBuffer reply = new WordBuffer();
        reply.writeLong(number);
        mailbox.send(Topology.DRIVER, MemberCommand.TOPIC, reply);
    }

    private void explore(SearchSpec spec) {
        try (LocalShards crew = hire(ShardConfigs.of(spec, kit.network(), kit.queries()))) {
            mailbox.send(Topology.DRIVER, MemberCommand.TOPIC, new WordBuffer());
            runErrands(crew);
        }
        meter.setExplorerBytes(0);
    }

    private LocalShards hire(ShardConfig config) {
        MemoryBudget budget = topology.budget(member, meter::layerBytes);
        int threads = topology.seats().get(member).threads();
        if (MemoryBudget.matrixBytes(config.abstraction().dimension(), threads) > budget.bytes()) {
            throw new ChainFailure(budget.shortage());
        }
        List<LocalShards.Peer> peers = IntStream.range(0, topology.size())
                .filter(other -> other != member)
                .mapToObj(other -> new LocalShards.Peer(
                        topology.firstShard(other),
                        topology.seats().get(other).threads(),
                        successors -> mailbox.send(Topology.explorer(other), MemberCommand.TOPIC, successors),
                        () -> mailbox.receive(Topology.explorer(other), MemberCommand.TOPIC)))
                .toList();
        return new LocalShards(
                config,
                kit.stores().open(config.abstraction().dimension()),
                topology.sharding(),
                topology.firstShard(member),
                threads,
                peers,
                budget);
    }

    private void runErrands(LocalShards crew) {

        while (true) {
            WordBuffer message = mailbox.receive(Topology.DRIVER, MemberCommand.TOPIC);
            WordBuffer reply = new WordBuffer();
            switch (MemberCommand.of(message)) {
                case CARRY_OUT ->
                    crew.carryOut(ShardGroup.Command.valueOf(message.readString()), message.readInt())
                            .writeTo(reply);
                case SAVE -> crew.save(this::handOver);
                case RESTORE -> {
                    WordBuffer chunk = new WordBuffer();
                    chunk.writeRest(message);
                    crew.restore(chunk).writeTo(reply);
                }
                case TRACE -> {
                    ParentLink origin = crew.originOf(message.readLong());
                    reply.writeLong(origin.parent());
                    reply.writeInt(origin.rank());
                }
                case TALLY -> new MemberStatistics(crew.statistics(), meter.takeMessages()).writeTo(reply);
                case BEGIN, EQUIP, RELAY, COUNT_MESSAGES ->
                    throw new IllegalStateException("a brief came during an exploration");
                case END -> {
                    return;
                }
            }
            meter.setExplorerBytes(crew.bytes());
            mailbox.send(Topology.DRIVER, MemberCommand.TOPIC, reply);
        }
    }

    /** Waiting to be asked again keeps the pieces from piling up where they are written more slowly. */
    private void handOver(WordBuffer chunk) {
        mailbox.send(Topology.DRIVER, MemberCommand.TOPIC, chunk);
        if (MemberCommand.of(mailbox.receive(Topology.DRIVER, MemberCommand.TOPIC)) != MemberCommand.SAVE) {
            throw new ChainFailure("the search ended while it was being saved");
        }
    }
}
