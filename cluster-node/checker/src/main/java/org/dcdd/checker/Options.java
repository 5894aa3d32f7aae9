package org.dcdd.checker;

import java.util.function.Consumer;
import org.dcdd.checker.search.Allowance;
import org.dcdd.checker.search.Pulse;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.diagram.store.StoreFactory;

/**
 * How to verify.
 *
 * @param stores opens the stores that lie in this process
 * @param allowance for the searches that use those stores, and no crew
 * @param warnings hears of anything that the user should know but that changes no verdict
 */
public record Options(
        StoreFactory stores,
        Crews crews,
        SearchOrder order,
        TraceKind traces,
        Consumer<String> warnings,
        Pulse pulse,
        Allowance allowance,
        Symmetry symmetry) {
    /** Whether the zone engine reduces by symmetry, where it has proved that sound. */
    public enum Symmetry {
        OFF,
        ON,
        /** The user counts on it, and is warned of what stands in its way. */
        EXPECTED
    }

    /** Which witness or counterexample to give. Only reachability has a shortest and a fastest. */
    public enum TraceKind {
        NONE,
        SOME,
        SHORTEST,
        FASTEST
    }

    Options withPulse(Pulse other) {
        return new Options(stores, crews, order, traces, warnings, other, allowance, symmetry);
    }

    public Options with(Symmetry other) {
        return new Options(stores, crews, order, traces, warnings, pulse, allowance, other);
    }

    /** One thread of this process, which nothing watches, without symmetry. */
    public Options(StoreFactory stores, SearchOrder order, TraceKind traces, Consumer<String> warnings) {
        this(
                stores,
                Crews.embedded(stores, 1, Allowance.UNLIMITED),
                order,
                traces,
                warnings,
                Pulse.NONE,
                Allowance.UNLIMITED,
                Symmetry.OFF);
    }
}
