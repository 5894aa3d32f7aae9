package org.dcdd.engine.zones;

import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.engine.zones.search.LocalShards;
import org.dcdd.engine.zones.search.ShardConfig;
import org.dcdd.engine.zones.search.ShardGroup;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.engine.SearchSpec;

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
