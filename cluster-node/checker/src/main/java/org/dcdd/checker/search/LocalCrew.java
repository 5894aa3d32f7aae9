package org.dcdd.checker.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.checker.limit.Effort;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.diagram.store.ZoneStore;

/** The shards of this process, one for each thread. They are a whole crew, or one member's part of one. */
public final class LocalCrew implements Crew {
    /** The room for the successors that one shard makes in a round. Larger rounds cost memory, and take states further out of order. */
    private static final int THREAD_ROUND_WORDS = 1 << 16;

    private static final int MEMBER_ROUND_WORDS = 1 << 19;

    /** What the shards together may spend on zones that have been expanded. */
    private static final long VETERAN_BYTES = 32 << 20;

    // Under a small budget, these parts of it go to the veterans, to each cache, and to the successors of a round.
    private static final int VETERAN_SHARE_OF_BUDGET = 12;
    private static final int CACHE_SHARE_OF_BUDGET = 16;
    private static final int ROUND_SHARE_OF_BUDGET = 32;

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
    private final Allowance allowance;
    private final int dimension;
    private long veteranBytes;
    private int rank;

    /** A whole crew. */
    public LocalCrew(Recipe recipe, ZoneStore store, int threads, Allowance allowance) {
        this(recipe, store, Sharding.even(threads), 0, threads, List.of(), allowance);
    }

    public LocalCrew(
            Recipe recipe,
            ZoneStore store,
            Sharding sharding,
            int firstShard,
            int threads,
            List<Peer> peers,
            Allowance allowance) {
        this.allowance = allowance;
        this.dimension = recipe.abstraction().dimension();
        this.veteranBytes = Math.min(VETERAN_BYTES, allowance.bytes() / VETERAN_SHARE_OF_BUDGET);
        this.firstShard = firstShard;
        this.peers = peers;
        this.store = store;
        shards = IntStream.range(0, threads)
                .mapToObj(lane -> new Shard(
                        firstShard + lane, sharding, recipe, lane == 0 ? store : store.newSibling(), allowance))
                .toArray(Shard[]::new);
        fromPeers = Stream.generate(Batch::new).limit(threads).toArray(Batch[]::new);
        workers = new Workers(threads);
        boolean strictlyDeep = sharding.count() == 1 && recipe.order() == SearchOrder.DFS;
        long shardBytes = allowance.bytes() / threads;
        store.limitCaches(shardBytes / CACHE_SHARE_OF_BUDGET);
        roundWords = strictlyDeep
                ? 1
                : (int) Math.min(
                        peers.isEmpty() ? THREAD_ROUND_WORDS : MEMBER_ROUND_WORDS,
                        1 + shardBytes / ROUND_SHARE_OF_BUDGET / Integer.BYTES);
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
            case RERANK -> workers.run(lane -> shards[lane].rankByProgress(veteranBytes / shards.length));
            case DISMISS -> Arrays.stream(shards).forEach(shard -> shard.dismiss(argument));
            case TIDY -> store.tidy();
            case ECONOMISE -> economise();
            case REPORT -> {}
        }
        return report();
    }

    private void economise() {
        veteranBytes = 0;
        Arrays.stream(shards).forEach(shard -> shard.waiting.keepVeterans(0));
        store.limitCaches(0);
        store.tidy();
    }

    private Report report() {
        report.clear();
        for (Shard shard : shards) {
            shard.addTo(report);
        }
        report.wantsTidying = store.wantsTidying();
        report.bytes = bytes() + allowance.heldByLayer().getAsLong();
        report.overBudget = report.bytes > allowance.bytes();
        report.shortage = allowance.isNearlyUsedUpBy(report.bytes) ? allowance.shortage() : "";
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
    public void save(Consumer<Batch> pieces) {
        store.image().saveShared(part -> {
            Batch piece = PieceKind.SHARED.begin();
            piece.writeAll(part);
            pieces.accept(piece);
        });
        Arrays.stream(shards).forEach(shard -> new ShardImage(shard, dimension).save(pieces));
    }

    @Override
    public Report restore(Batch piece) {
        switch (PieceKind.of(piece)) {
            case SHARED -> store.image().restoreShared(piece);
            case STATES -> showEachShard(piece, ShardImage::restoreStates);
            case WAITING -> showEachShard(piece, ShardImage::restoreWaiting);
            case PATHS -> showEachShard(piece, ShardImage::restorePaths);
            case GOALS -> throw new Malformed("the goals for the second time");
        }
        return report();
    }

    private void showEachShard(Batch piece, BiConsumer<ShardImage, Batch> reader) {
        workers.run(lane -> {
            Batch own = new Batch();
            own.write(piece, 1, piece.size() - 1);
            reader.accept(new ShardImage(shards[lane], dimension), own);
        });
    }

    @Override
    public Origin originOf(long node) {
        return shards[Origin.shardOf(node, shards[0].sharding.count()) - firstShard].lineage.of(node);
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
        long bytes = store.workingBytes() + Allowance.matrixBytes(dimension, shards.length);
        for (Shard shard : shards) {
            bytes += shard.workingBytes();
        }
        return bytes;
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
