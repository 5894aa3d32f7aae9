package org.dcdd.engine.zones.search;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.agrona.BitUtil;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.runtime.worker.Topology;

/** Gives each discrete state to one shard, by its hash, in proportion to the shards' weights. */
final class Sharding {
    private static final int BUCKETS_PER_SHARD = 256;

    private final int count;
    private final int[] ownerOfBucket;

    private Sharding(double[] weights) {
        count = weights.length;
        ownerOfBucket = new int[BitUtil.findNextPositivePowerOfTwo(BUCKETS_PER_SHARD * count)];
        double total = Arrays.stream(weights).sum();
        double before = 0;
        for (int shard = 0; shard < count; shard++) {
            Arrays.fill(ownerOfBucket, (int) (ownerOfBucket.length * before / total), ownerOfBucket.length, shard);
            before += weights[shard];
        }
    }

    static Sharding even(int shards) {
        return new Sharding(DoubleStream.generate(() -> 1).limit(shards).toArray());
    }

    /** Weights each shard by its part of its member's memory budget. */
    static Sharding byBudget(Topology topology) {
        return new Sharding(topology.slots().stream()
                .flatMapToDouble(slot -> DoubleStream.generate(() -> (double) slot.budget() / slot.threads())
                        .limit(slot.threads()))
                .toArray());
    }

    int count() {
        return count;
    }

    /** Uses the hash's lowest bits, which a state table depends on least. */
    int ownerOf(long hash) {
        return ownerOfBucket[(int) Hashing.finish(hash) & (ownerOfBucket.length - 1)];
    }
}
