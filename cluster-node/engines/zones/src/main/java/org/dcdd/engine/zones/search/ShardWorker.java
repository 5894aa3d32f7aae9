package org.dcdd.engine.zones.search;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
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

/** Runs the driver's commands on one member's shards, one per thread. */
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
    private final ShardConfig config;
    private final ShardExchange exchange;
    private final LivenessWorkers liveness;
    private final ZoneStore store;
    private final WorkerThreads shardThreads;
    private final RoundResult result = new RoundResult();
    private final IntConsumer expandTask = this::expand;
    private final int roundWords;
    private final MemoryBudget budget;
    private final int dimension;
    private long expandedZoneBytes;
    private int rank;

    /** @throws ChainFailure if the matrices of the member's threads do not fit its budget */
    public ShardWorker(ShardConfig config, StoreFactory stores, WorkerContext context) {
        this.config = config;
        this.budget = context.budget();
        this.dimension = config.abstraction().dimension();
        Topology topology = context.topology();
        boolean isAlone = topology.size() == 1;
        // Only a member without peers can use fewer threads than the topology says.
        int wanted = topology.slots().get(context.member()).threads();
        int threads = isAlone ? budget.threadsThatFit(dimension, wanted) : wanted;
        if (MemoryBudget.matrixBytes(dimension, threads) > budget.bytes()) {
            throw new ChainFailure(budget.shortage());
        }
        Sharding sharding = isAlone ? Sharding.even(threads) : Sharding.byBudget(topology);
        this.expandedZoneBytes = Math.min(EXPANDED_ZONE_BYTES, budget.bytes() / EXPANDED_ZONE_SHARE_OF_BUDGET);
        this.firstShard = ShardExchange.firstShard(topology, context.member());
        this.store = stores.open(dimension);
        shards = IntStream.range(0, threads)
                .mapToObj(local -> new Shard(
                        new ShardPlace(firstShard + local, sharding),
                        config,
                        local == 0 ? store : store.newSibling(),
                        budget))
                .toArray(Shard[]::new);
        shardThreads = new WorkerThreads(threads);
        exchange = new ShardExchange(context, shardThreads, shards);
        liveness = new LivenessWorkers(config, shards, context, shardThreads);
        store.collectOn((count, task) -> collectingThreads().forEach(count, task));
        boolean strictDepthFirst = sharding.count() == 1 && config.order() == SearchOrder.DFS;
        long shardBytes = budget.bytes() / threads;
        limitCaches(shardBytes / CACHE_SHARE_OF_BUDGET);
        long wordsInBudget = 1 + shardBytes / ROUND_SHARE_OF_BUDGET / Integer.BYTES;
        int maxWords = isAlone ? THREAD_ROUND_WORDS : MEMBER_ROUND_WORDS;
        roundWords = strictDepthFirst ? 1 : (int) Math.min(maxWords, wordsInBudget);
    }

    /** Each collecting thread holds a copy of a level, so they work in turn unless the whole diagram fits twice. */
    private ParallelLoop collectingThreads() {
        return bytes() + store.localBytes() <= budget.bytes() ? shardThreads : ParallelLoop.SEQUENTIAL;
    }

    @Override
    public void handle(WordBuffer command, WordBuffer reply) {
        switch (ShardGroup.Command.of(command.readInt())) {
            case START -> {
                shards[0].start();
                exchange.finishRound();
            }
            case EXPAND -> {
                rank = command.readInt();
                shardThreads.run(expandTask);
                exchange.finishRound();
            }
            case RERANK -> shardThreads.run(local -> shards[local].rankByProgress(expandedZoneBytes / shards.length));
            case DISMISS -> dismiss(command.readInt());
            case COLLECT -> store.collectGarbage();
            case DROP_CACHES -> dropCaches();
            case REPORT -> {}
            case RESTORE -> restore(command);
            case LIVENESS -> {
                LivenessWorker worker = liveness.of(command.readInt());
                if (!worker.handle(command, roundWords, reply)) {
                    RoundResult after = result();
                    worker.shards.forEach(shard -> shard.addTo(after.liveness));
                    after.writeTo(reply);
                }
                return;
            }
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

    private void dismiss(int filter) {
        Arrays.stream(shards).forEach(shard -> shard.dismiss(filter));
        liveness.dismiss(filter);
    }

    private void limitCaches(long bytesEach) {
        store.limitCaches(bytesEach);
        liveness.cacheBytes = bytesEach;
    }

    private void dropCaches() {
        expandedZoneBytes = 0;
        Arrays.stream(shards).forEach(shard -> shard.waiting.keepExpandedZones(0));
        limitCaches(0);
        store.collectGarbage();
    }

    private RoundResult result() {
        result.clear();
        for (Shard shard : shards) {
            shard.addTo(result);
        }
        liveness.addTo(result.liveness);
        result.needsCollection = store.needsCollection();
        result.bytes = bytes() + budget.heldByLayer().getAsLong();
        result.overBudget = result.bytes > budget.bytes();
        result.shortage = budget.isNearlyUsedUpBy(result.bytes) ? budget.shortage() : "";
        return result;
    }

    private void expand(int local) {
        shards[local].expand(rank, roundWords);
    }

    @Override
    public void save(Consumer<WordBuffer> chunks) {
        store.snapshot().saveShared(part -> {
            WordBuffer chunk = ChunkKind.SHARED.begin();
            chunk.writeAll(part);
            chunks.accept(chunk);
        });
        Arrays.stream(shards).forEach(shard -> new ShardSnapshot(shard, config).save(chunks));
        liveness.save(chunks);
    }

    private void restore(WordBuffer command) {
        WordBuffer chunk = new WordBuffer();
        chunk.writeRest(command);
        switch (ChunkKind.of(chunk)) {
            case SHARED -> store.snapshot().restoreShared(chunk);
            case STATES -> restoreInEachShard(chunk, ShardSnapshot::restoreStates);
            case WAITING -> restoreInEachShard(chunk, ShardSnapshot::restoreWaiting);
            case PATHS -> restoreInEachShard(chunk, ShardSnapshot::restorePaths);
            case RULED_OUT -> liveness.ifServed(chunk.readInt(), worker -> inEachShard(chunk, worker::restoreRuledOut));
            case STARTS -> liveness.ifServed(chunk.readInt(), worker -> worker.addStarts(chunk));
            case GOALS -> throw new MalformedDataException("the goals for the second time");
        }
    }

    private void restoreInEachShard(WordBuffer chunk, BiConsumer<ShardSnapshot, WordBuffer> reader) {
        inEachShard(chunk, (local, own) -> reader.accept(new ShardSnapshot(shards[local], config), own));
    }

    /** Gives each shard a copy of the rest of a chunk. */
    private void inEachShard(WordBuffer chunk, BiConsumer<Integer, WordBuffer> reader) {
        WordBuffer rest = new WordBuffer();
        rest.writeRest(chunk);
        shardThreads.run(local -> {
            WordBuffer own = new WordBuffer();
            own.writeAll(rest);
            reader.accept(local, own);
        });
    }

    private void writeParent(long node, WordBuffer reply) {
        ParentLink link = shards[ParentTable.shardOf(node, shards[0].place.shardCount()) - firstShard].parents.of(node);
        reply.writeLong(link.parent());
        reply.writeInt(link.rank());
    }

    /** The memory that grows with the search, except for a layer that another thread runs. */
    @Override
    public long bytes() {
        return tableBytes() + workingBytes() + store.localBytes();
    }

    private long tableBytes() {
        long bytes = liveness.tableBytes();
        for (Shard shard : shards) {
            bytes += shard.tableBytes();
        }
        return bytes;
    }

    private long workingBytes() {
        long bytes = store.workingBytes()
                + liveness.workingBytes()
                + MemoryBudget.matrixBytes(dimension, shards.length * (1 + liveness.size()));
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
