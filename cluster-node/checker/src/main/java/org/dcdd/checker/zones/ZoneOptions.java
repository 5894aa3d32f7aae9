package org.dcdd.checker.zones;

import org.dcdd.checker.limit.Allowance;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.diagram.store.StoreFactory;

/**
 * How the zone engine searches.
 *
 * @param stores opens the stores that lie in this process
 * @param allowance for the searches that use those stores, and no crew
 */
public record ZoneOptions(StoreFactory stores, Crews crews, SearchOrder order, Allowance allowance, Symmetry symmetry) {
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
                Crews.embedded(stores, 1, Allowance.UNLIMITED),
                SearchOrder.AUTO,
                Allowance.UNLIMITED,
                Symmetry.OFF);
    }

    public ZoneOptions with(Symmetry other) {
        return new ZoneOptions(stores, crews, order, allowance, other);
    }
}
