package org.dcdd.checker.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.store.ZoneStore;

/** The shards of this process, one for each thread. They are a whole crew, or one member's part of one. */
public final class LocalCrew implements Crew {
    /** The room for the successors that one shard makes in a round. Larger rounds cost memory, and take states further out of order. */
    private static final int THREAD_ROUND_WORDS = 1 << 16;

    private static final int MEMBER_ROUND_WORDS = 1 << 19;

    /** What the shards together may spend on zones that have been expanded. */
    private static final long VETERAN_BYTES =
            Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 16);

    /** Another member's part of the crew. */
    public record Peer(int firstShard, int shardCount, Consumer<Batch> send, Supplier<Batch> receive) {}

    private final int firstShard;
    private final Shard[] shards;
    private final Batch[] fromPeers;
    private final List<Peer> peers;
    private final ZoneStore store;
    private final Workers workers;
    private final Report report = new Report();
    private final IntConsumer expandTask = this::expand;
    private final IntConsumer considerTask = this::consider;
    private final IntConsumer admitTask = this::admit;
    private final int roundWords;
    private int rank;

    /** A whole crew. */
    public LocalCrew(Recipe recipe, ZoneStore store, int threads) {
        this(recipe, store, Sharding.even(threads), 0, threads, List.of());
    }

    public LocalCrew(Recipe recipe, ZoneStore store, Sharding sharding, int firstShard, int threads, List<Peer> peers) {
        this.firstShard = firstShard;
        this.peers = peers;
        this.store = store;
        shards = IntStream.range(0, threads)
                .mapToObj(
                        lane -> new Shard(firstShard + lane, sharding, recipe, lane == 0 ? store : store.newSibling()))
                .toArray(Shard[]::new);
        fromPeers = Stream.generate(Batch::new).limit(threads).toArray(Batch[]::new);
        workers = new Workers(threads);
        boolean strictlyDeep = sharding.count() == 1 && recipe.order() == SearchOrder.DFS;
        roundWords = strictlyDeep ? 1 : peers.isEmpty() ? THREAD_ROUND_WORDS : MEMBER_ROUND_WORDS;
    }

    @Override
    public Report carryOut(Order order, int argument) {
        switch (order) {
            case START -> {
                shards[0].start();
                finishRound();
            }
            case EXPAND -> {
                rank = argument;
                workers.run(expandTask);
                finishRound();
            }
            case RERANK -> workers.run(lane -> shards[lane].rankByProgress(VETERAN_BYTES / shards.length));
            case DISMISS -> Arrays.stream(shards).forEach(shard -> shard.dismiss(argument));
            case TIDY -> store.tidy();
        }
        report.clear();
        for (Shard shard : shards) {
            shard.addTo(report);
        }
        report.wantsTidying = store.wantsTidying();
        return report;
    }

    private void expand(int lane) {
        shards[lane].expand(rank, roundWords);
    }

    /** While the peers' letters are under way, the shards go through the successors that were made here. */
    private void finishRound() {
        if (!peers.isEmpty()) {
            peers.forEach(this::sendTo);
            workers.run(considerTask);
            peers.forEach(this::receiveFrom);
        }
        workers.run(admitTask);
    }

    /** One letter a round, even if it is empty, so that the peer knows when it has all. It has a part for each shard. */
    private void sendTo(Peer peer) {
        Batch letter = new Batch();
        for (int owner = peer.firstShard(); owner < peer.firstShard() + peer.shardCount(); owner++) {
            int lengthAt = letter.size();
            letter.writeInt(0);
            for (Shard shard : shards) {
                letter.writeAll(shard.outboxes[owner]);
                shard.outboxes[owner].clear();
            }
            letter.setInt(lengthAt, letter.size() - lengthAt - 1);
        }
        peer.send().accept(letter);
    }

    private void receiveFrom(Peer peer) {
        Batch letter = peer.receive().get();
        for (Batch successors : fromPeers) {
            int length = letter.readInt();
            successors.write(letter, letter.skip(length), length);
        }
    }

    /** Takes in whatever has come for a shard so far. */
    private void consider(int lane) {
        for (Shard sender : shards) {
            shards[lane].receive(sender.outboxes[firstShard + lane]);
        }
        shards[lane].receive(fromPeers[lane]);
        shards[lane].considerArrivals();
    }

    private void admit(int lane) {
        consider(lane);
        shards[lane].admit();
    }

    @Override
    public Origin originOf(long node) {
        return shards[Origin.shardOf(node) - firstShard].originOf(node);
    }

    /** All that grows with the search, outside the diagram. */
    public long bytes() {
        return tableBytes() + workingBytes() + store.ownBytes();
    }

    private long tableBytes() {
        return Arrays.stream(shards).mapToLong(Shard::tableBytes).sum();
    }

    private long workingBytes() {
        return Arrays.stream(shards).mapToLong(Shard::workingBytes).sum() + store.workingBytes();
    }

    @Override
    public Effort effort() {
        return Effort.embedded(
                report.discreteStates, report.exploredStates, tableBytes(), workingBytes(), store.collect());
    }

    @Override
    public void close() {
        workers.close();
    }
}
