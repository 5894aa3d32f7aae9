package org.dcdd.engine.zones;

import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.engine.zones.search.SearchOrder;
import org.dcdd.runtime.budget.MemoryBudget;

/**
 * How the zone engine searches.
 *
 * @param stores opens the stores that lie in this process
 * @param budget for the searches that use those stores, and no crew
 */
public record ZoneOptions(StoreFactory stores, Crews crews, SearchOrder order, MemoryBudget budget, Symmetry symmetry) {
    /** Whether to reduce by symmetry, where that is proved sound. */
    public enum Symmetry {
        OFF,
        ON,
        /** The user counts on it, and is warned of what stands in its way. */
        EXPECTED
    }

    /** One thread of this process, without a limit or symmetry. */
    public static ZoneOptions plain(StoreFactory stores) {
        return new ZoneOptions(
                stores,
                Crews.embedded(stores, 1, MemoryBudget.UNLIMITED),
                SearchOrder.AUTO,
                MemoryBudget.UNLIMITED,
                Symmetry.OFF);
    }

    public ZoneOptions with(Symmetry other) {
        return new ZoneOptions(stores, crews, order, budget, other);
    }
}
