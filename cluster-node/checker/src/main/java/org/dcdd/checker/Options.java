package org.dcdd.checker;

import java.util.function.Consumer;
import org.dcdd.checker.search.SearchOrder;
import org.dcdd.diagram.store.StoreFactory;

/**
 * How to verify.
 *
 * @param warnings hears of anything that the user should know but that changes no verdict
 */
public record Options(StoreFactory stores, SearchOrder order, TraceKind traces, Consumer<String> warnings) {
    /** Which witness or counterexample to give. Only reachability has a shortest and a fastest. */
    public enum TraceKind {
        NONE,
        SOME,
        SHORTEST,
        FASTEST
    }
}
