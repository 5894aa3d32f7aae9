package org.dcdd.checker.zones;

import org.dcdd.checker.SearchSpec;
import org.dcdd.checker.limit.MemoryBudget;
import org.dcdd.checker.search.LocalShards;
import org.dcdd.checker.search.ShardConfig;
import org.dcdd.checker.search.ShardGroup;
import org.dcdd.diagram.store.StoreFactory;

/** Finds the crew for each exploration, one at a time. */
@FunctionalInterface
public interface Crews {
    /** Shards in this process can use the recipe as it is. Members make the same one from the brief. */
    ShardGroup hire(SearchSpec spec, ShardConfig config);

    static Crews embedded(StoreFactory stores, int threads, MemoryBudget budget) {
        return (spec, config) -> {
            int dimension = config.abstraction().dimension();
            return new LocalShards(config, stores.open(dimension), budget.threadsThatFit(dimension, threads), budget);
        };
    }
}
