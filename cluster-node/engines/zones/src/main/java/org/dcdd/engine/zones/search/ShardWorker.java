package org.dcdd.engine.zones.search;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.ParallelLoop;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerThreads;

/** Runs the driver's commands on one member's shards, one per thread, and exchanges successors with other members. */
public final class ShardWorker implements Worker {

    /** The limit on one shard's successors in a round. Larger rounds cost memory, and stray further from the order. */
    private static final int THREAD_ROUND_WORDS = 1 << 16;

    private static final int MEMBER_ROUND_WORDS = 1 << 19;

    /** The memory that the shards together may spend on keeping expanded zones for subsumption. */
    private static final long EXPANDED_ZONE_BYTES = 32 << 20;

    // Under a small budget, the expanded zones, each cache and a round's successors get 1/n of it.
    private static final int EXPANDED_ZONE_SHARE_OF_BUDGET = 12;
    private static final int CACHE_SHARE_OF_BUDGET = 16;
    private static final int ROUND_SHARE_OF_BUDGET = 32;

    private final int firstShard;
    private final Shard[] shards;
    private final WordBuffer[] fromPeers;
    private final WorkerContext context;
    private final int[] peers;
    private final ZoneStore store;
    private final WorkerThreads shardThreads;
    private final RoundResult result = new RoundResult();
    private final IntConsumer expandTask = this::expand;
    private final IntConsumer considerTask = this::consider;
    private final IntConsumer admitTask = this::admit;
    private final int roundWords;
    private final MemoryBudget budget;
    private final int dimension;
    private long expandedZoneBytes;
    private int rank;

    /** @throws ChainFailure if the matrices of the member's threads do not fit its budget */
    public ShardWorker(ShardConfig config, StoreFactory stores, WorkerContext context) {
        this.context = context;
        this.budget = context.budget();
        this.dimension = config.abstraction().dimension();
        Topology topology = context.topology();
        this.peers = IntStream.range(0, topology.size())
                .filter(member -> member != context.member())
                .toArray();
        // Only a member without peers can use fewer threads than the topology says.
        int wanted = topology.slots().get(context.member()).threads();
        int threads = peers.length == 0 ? budget.threadsThatFit(dimension, wanted) : wanted;
        if (MemoryBudget.matrixBytes(dimension, threads) > budget.bytes()) {
            throw new ChainFailure(budget.shortage());
        }
        Sharding sharding = peers.length == 0 ? Sharding.even(threads) : Sharding.byBudget(topology);
        this.expandedZoneBytes = Math.min(EXPANDED_ZONE_BYTES, budget.bytes() / EXPANDED_ZONE_SHARE_OF_BUDGET);
        this.firstShard = firstShard(topology, context.member());
        this.store = stores.open(dimension);
        shards = IntStream.range(0, threads)
                .mapToObj(local -> new Shard(
                        firstShard + local, sharding, config, local == 0 ? store : store.newSibling(), budget))
                .toArray(Shard[]::new);
        fromPeers = Stream.generate(WordBuffer::new).limit(threads).toArray(WordBuffer[]::new);
        shardThreads = new WorkerThreads(threads);
        store.collectOn((count, task) -> collectingThreads().forEach(count, task));
        boolean strictDepthFirst = sharding.count() == 1 && config.order() == SearchOrder.DFS;
        long shardBytes = budget.bytes() / threads;
        store.limitCaches(shardBytes / CACHE_SHARE_OF_BUDGET);
        long wordsInBudget = 1 + shardBytes / ROUND_SHARE_OF_BUDGET / Integer.BYTES;
        int maxWords = peers.length == 0 ? THREAD_ROUND_WORDS : MEMBER_ROUND_WORDS;
        roundWords = strictDepthFirst ? 1 : (int) Math.min(maxWords, wordsInBudget);
    }

    /** Each collecting thread holds a copy of a level, so they work in turn unless the whole diagram fits twice. */
    private ParallelLoop collectingThreads() {
        return bytes() + store.localBytes() <= budget.bytes() ? shardThreads : ParallelLoop.SEQUENTIAL;
    }

    /** Shards are numbered member by member. */
    static int firstShard(Topology topology, int member) {
        int first = 0;
        for (int earlier = 0; earlier < member; earlier++) {
            first += topology.slots().get(earlier).threads();
        }
        return first;
    }

    @Override
    public void handle(WordBuffer command, WordBuffer reply) {
        switch (ShardGroup.Command.of(command.readInt())) {
            case START -> {
                shards[0].start();
                finishRound();
            }
            case EXPAND -> {
                rank = command.readInt();
                shardThreads.run(expandTask);
                finishRound();
            }
            case RERANK -> shardThreads.run(local -> shards[local].rankByProgress(expandedZoneBytes / shards.length));
            case DISMISS -> Arrays.stream(shards).forEach(shard -> shard.dismiss(command.peekInt()));
            case COLLECT -> store.collectGarbage();
            case DROP_CACHES -> dropCaches();
            case REPORT -> {}
            case RESTORE -> restore(command);
            case GET_PARENT -> {
                writeParent(command.readLong(), reply);
                return;
            }
            case GET_STATISTICS -> {
                new MemberStatistics(tableBytes(), workingBytes(), store.collectAndMeasure()).writeTo(reply);
                return;
            }
        }
        result().writeTo(reply);
    }

    private void dropCaches() {
        expandedZoneBytes = 0;
        Arrays.stream(shards).forEach(shard -> shard.waiting.keepExpandedZones(0));
        store.limitCaches(0);
        store.collectGarbage();
    }

    private RoundResult result() {
        result.clear();
        for (Shard shard : shards) {
            shard.addTo(result);
        }
        result.needsCollection = store.needsCollection();
        result.bytes = bytes() + budget.heldByLayer().getAsLong();
        result.overBudget = result.bytes > budget.bytes();
        result.shortage = budget.isNearlyUsedUpBy(result.bytes) ? budget.shortage() : "";
        return result;
    }

    private void expand(int local) {
        shards[local].expand(rank, roundWords);
    }

    /** While the peers' messages are in flight, the shards process the successors that were made on this member. */
    private void finishRound() {
        if (peers.length > 0) {
            Arrays.stream(peers).forEach(this::sendTo);
            shardThreads.run(considerTask);
            Arrays.stream(peers).forEach(this::receiveFrom);
        }
        shardThreads.run(admitTask);
    }

    /** Sends one message per round, even if empty, so that the peer knows when it has all. It has a part per shard. */
    private void sendTo(int peer) {
        WordBuffer message = new WordBuffer();
        for (int owner = firstShard(context.topology(), peer);
                owner < firstShard(context.topology(), peer + 1);
                owner++) {
            int lengthAt = message.size();
            message.writeInt(0);
            for (Shard shard : shards) {
                message.writeAll(shard.outboxes[owner]);
                shard.outboxes[owner].clear();
            }
            message.setInt(lengthAt, message.size() - lengthAt - 1);
        }
        context.sendTo(peer, message);
    }

    private void receiveFrom(int peer) {
        WordBuffer message = context.receiveFrom(peer);
        for (WordBuffer successors : fromPeers) {
            int length = message.readInt();
            successors.write(message, message.skip(length), length);
        }
    }

    /** Processes the successors that have arrived for a shard so far. */
    private void consider(int local) {
        for (Shard sender : shards) {
            shards[local].receive(sender.outboxes[firstShard + local]);
        }
        shards[local].receive(fromPeers[local]);
        shards[local].processInbox();
    }

    private void admit(int local) {
        consider(local);
        shards[local].admit();
    }

    @Override
    public void save(Consumer<WordBuffer> chunks) {
        store.snapshot().saveShared(part -> {
            WordBuffer chunk = ChunkKind.SHARED.begin();
            chunk.writeAll(part);
            chunks.accept(chunk);
        });
        Arrays.stream(shards).forEach(shard -> new ShardSnapshot(shard, dimension).save(chunks));
    }

    private void restore(WordBuffer command) {
        WordBuffer chunk = new WordBuffer();
        chunk.writeRest(command);
        switch (ChunkKind.of(chunk)) {
            case SHARED -> store.snapshot().restoreShared(chunk);
            case STATES -> restoreInEachShard(chunk, ShardSnapshot::restoreStates);
            case WAITING -> restoreInEachShard(chunk, ShardSnapshot::restoreWaiting);
            case PATHS -> restoreInEachShard(chunk, ShardSnapshot::restorePaths);
            case GOALS -> throw new MalformedDataException("the goals for the second time");
        }
    }

    private void restoreInEachShard(WordBuffer chunk, BiConsumer<ShardSnapshot, WordBuffer> reader) {
        shardThreads.run(local -> {
            WordBuffer own = new WordBuffer();
            own.write(chunk, 1, chunk.size() - 1);
            reader.accept(new ShardSnapshot(shards[local], dimension), own);
        });
    }

    private void writeParent(long node, WordBuffer reply) {
        ParentLink link = shards[ParentTable.shardOf(node, shards[0].sharding.count()) - firstShard].parents.of(node);
        reply.writeLong(link.parent());
        reply.writeInt(link.rank());
    }

    /** The memory that grows with the search, except for a layer that another thread runs. */
    @Override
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
    public void close() {
        shardThreads.close();
    }
}
