package org.dcdd.engine.zones.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.SearchStatistics;

/** The shards of this process, one for each thread. They are a whole crew, or one member's part of one. */
public final class LocalShards implements ShardGroup {
    /** The room for the successors that one shard makes in a round. Larger rounds cost memory, and take states further out of order. */
    private static final int THREAD_ROUND_WORDS = 1 << 16;

    private static final int MEMBER_ROUND_WORDS = 1 << 19;

    /** What the shards together may spend on zones that have been expanded. */
    private static final long EXPANDED_ZONE_BYTES = 32 << 20;

    // Under a small budget, these parts of it go to the veterans, to each cache, and to the successors of a round.
    private static final int EXPANDED_ZONE_SHARE_OF_BUDGET = 12;
    private static final int CACHE_SHARE_OF_BUDGET = 16;
    private static final int ROUND_SHARE_OF_BUDGET = 32;

    /** Another member's part of the crew. */
    public record Peer(int firstShard, int shardCount, Consumer<WordBuffer> send, Supplier<WordBuffer> receive) {}

    private final int firstShard;
    private final Shard[] shards;
    private final WordBuffer[] fromPeers;
    private final List<Peer> peers;
    private final ZoneStore store;
    private final ShardThreads workers;
    private final RoundResult report = new RoundResult();
    private final IntConsumer expandTask = this::expand;
    private final IntConsumer considerTask = this::consider;
    private final IntConsumer admitTask = this::admit;
    private final int roundWords;
    private final MemoryBudget budget;
    private final int dimension;
    private long expandedZoneBytes;
    private int rank;

    /** A whole crew. */
    public LocalShards(ShardConfig config, ZoneStore store, int threads, MemoryBudget budget) {
        this(config, store, Sharding.even(threads), 0, threads, List.of(), budget);
    }

    public LocalShards(
            ShardConfig config,
            ZoneStore store,
            Sharding sharding,
            int firstShard,
            int threads,
            List<Peer> peers,
            MemoryBudget budget) {
        this.budget = budget;
        this.dimension = config.abstraction().dimension();
        this.expandedZoneBytes = Math.min(EXPANDED_ZONE_BYTES, budget.bytes() / EXPANDED_ZONE_SHARE_OF_BUDGET);
        this.firstShard = firstShard;
        this.peers = peers;
        this.store = store;
        shards = IntStream.range(0, threads)
                .mapToObj(lane ->
                        new Shard(firstShard + lane, sharding, config, lane == 0 ? store : store.newSibling(), budget))
                .toArray(Shard[]::new);
        fromPeers = Stream.generate(WordBuffer::new).limit(threads).toArray(WordBuffer[]::new);
        workers = new ShardThreads(threads);
        boolean strictlyDeep = sharding.count() == 1 && config.order() == SearchOrder.DFS;
        long shardBytes = budget.bytes() / threads;
        store.limitCaches(shardBytes / CACHE_SHARE_OF_BUDGET);
        roundWords = strictlyDeep
                ? 1
                : (int) Math.min(
                        peers.isEmpty() ? THREAD_ROUND_WORDS : MEMBER_ROUND_WORDS,
                        1 + shardBytes / ROUND_SHARE_OF_BUDGET / Integer.BYTES);
    }

    @Override
    public RoundResult carryOut(Command order, int argument) {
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
            case RERANK -> workers.run(lane -> shards[lane].rankByProgress(expandedZoneBytes / shards.length));
            case DISMISS -> Arrays.stream(shards).forEach(shard -> shard.dismiss(argument));
            case TIDY -> store.tidy();
            case ECONOMISE -> economise();
            case REPORT -> {}
        }
        return report();
    }

    private void economise() {
        expandedZoneBytes = 0;
        Arrays.stream(shards).forEach(shard -> shard.waiting.keepExpandedZones(0));
        store.limitCaches(0);
        store.tidy();
    }

    private RoundResult report() {
        report.clear();
        for (Shard shard : shards) {
            shard.addTo(report);
        }
        report.wantsTidying = store.wantsTidying();
        report.bytes = bytes() + budget.heldByLayer().getAsLong();
        report.overBudget = report.bytes > budget.bytes();
        report.shortage = budget.isNearlyUsedUpBy(report.bytes) ? budget.shortage() : "";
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
        WordBuffer message = new WordBuffer();
        for (int owner = peer.firstShard(); owner < peer.firstShard() + peer.shardCount(); owner++) {
            int lengthAt = message.size();
            message.writeInt(0);
            for (Shard shard : shards) {
                message.writeAll(shard.outboxes[owner]);
                shard.outboxes[owner].clear();
            }
            message.setInt(lengthAt, message.size() - lengthAt - 1);
        }
        peer.send().accept(message);
    }

    private void receiveFrom(Peer peer) {
        WordBuffer message = peer.receive().get();
        for (WordBuffer successors : fromPeers) {
            int length = message.readInt();
            successors.write(message, message.skip(length), length);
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
    public void save(Consumer<WordBuffer> chunks) {
        store.image().saveShared(part -> {
            WordBuffer chunk = ChunkKind.SHARED.begin();
            chunk.writeAll(part);
            chunks.accept(chunk);
        });
        Arrays.stream(shards).forEach(shard -> new ShardSnapshot(shard, dimension).save(chunks));
    }

    @Override
    public RoundResult restore(WordBuffer chunk) {
        switch (ChunkKind.of(chunk)) {
            case SHARED -> store.image().restoreShared(chunk);
            case STATES -> showEachShard(chunk, ShardSnapshot::restoreStates);
            case WAITING -> showEachShard(chunk, ShardSnapshot::restoreWaiting);
            case PATHS -> showEachShard(chunk, ShardSnapshot::restorePaths);
            case GOALS -> throw new MalformedDataException("the goals for the second time");
        }
        return report();
    }

    private void showEachShard(WordBuffer chunk, BiConsumer<ShardSnapshot, WordBuffer> reader) {
        workers.run(lane -> {
            WordBuffer own = new WordBuffer();
            own.write(chunk, 1, chunk.size() - 1);
            reader.accept(new ShardSnapshot(shards[lane], dimension), own);
        });
    }

    @Override
    public ParentLink originOf(long node) {
        return shards[ParentLink.shardOf(node, shards[0].sharding.count()) - firstShard].lineage.of(node);
    }

    /** All that grows with the search, outside a layer that another thread runs. */
    public long bytes() {
        return tableBytes() + workingBytes() + store.localBytes();
    }

    private long tableBytes() {
        long bytes = 0;
        for (Shard shard : shards) {
            bytes += shard.tableBytes();
        }
        return bytes;
    }

    private long workingBytes() {
        long bytes = store.workingBytes() + MemoryBudget.matrixBytes(dimension, shards.length);
        for (Shard shard : shards) {
            bytes += shard.workingBytes();
        }
        return bytes;
    }

    @Override
    public SearchStatistics statistics() {
        return SearchStatistics.embedded(
                report.discreteStates, report.exploredStates, tableBytes(), workingBytes(), store.collect());
    }

    @Override
    public void close() {
        workers.close();
    }
}
