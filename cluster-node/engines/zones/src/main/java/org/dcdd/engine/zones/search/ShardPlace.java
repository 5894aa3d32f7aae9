package org.dcdd.engine.zones.search;

import org.dcdd.semantics.symbolic.StatePacker;

/** One shard's number among those of all members. */
record ShardPlace(int index, Sharding sharding) {
    int shardCount() {
        return sharding.count();
    }

    int ownerOf(int[] packedState) {
        return sharding.ownerOf(StatePacker.hash(packedState));
    }

    boolean owns(int[] packedState) {
        return ownerOf(packedState) == index;
    }
}
