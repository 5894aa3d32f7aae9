package org.dcdd.engine.zones;

import java.util.List;
import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.engine.zones.search.SearchOrder;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.DiagramOptions;
import org.dcdd.runtime.option.JobOption;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.OptionList;
import org.dcdd.runtime.option.ValueSyntax;

/** The options of the zone engine. */
final class ZoneOptions {
    /** How explored zones are kept. */
    enum Store {
        CDD,
        CMD,
        DBM
    }

    /** When variables whose values will not be read again are reset. */
    enum DeadVariableReset {
        AUTO,
        RESET,
        KEEP
    }

    static final OptionList ALL =
            new OptionList(DiagramOptions.OVERLAP, DiagramOptions.NODE_FORMAT, DiagramOptions.GROUP_SIZE);

    static final JobOption<SearchOrder> SEARCH = ALL.declare(
            JobOption.choice("search", List.of(SearchOrder.AUTO, SearchOrder.BFS, SearchOrder.DFS), "The search order.")
                    .inherited());

    static final JobOption<Store> STORE = ALL.declare(JobOption.choice(
                    "store",
                    List.of(Store.values()),
                    "Keep explored zones in a clock difference diagram, a clock matrix diagram, or a list for each discrete state.")
            .inherited());

    static final JobOption<DeadVariableReset> DEAD_VARIABLES = ALL.declare(JobOption.choice(
                    "dead-variables",
                    List.of(DeadVariableReset.values()),
                    "Whether to merge states that differ only in values that are never read again. With auto, a search does after a second.")
            .inherited());

    /** The options above, which the local-time engine honours too. */
    static final List<JobOption<?>> OF_ANY_FORWARD_SEARCH = ALL.toList();

    static final JobOption<Boolean> PARTIAL_ORDER = ALL.declare(JobOption.of(
                    "partial-order",
                    ValueSyntax.onOrOff(),
                    "Where time stands still, explore only some orders of independent actions, if that is sound for the query.")
            .withDefault("on")
            .inherited());

    private ZoneOptions() {}

    static StoreFactory stores(JobOptions options, Supplier<LayerChain> layers, MemoryBudget budget) {
        Overlap overlap = options.get(DiagramOptions.OVERLAP);
        return switch (options.get(STORE)) {
            case CDD -> StoreFactory.diagrams(overlap, options.get(DiagramOptions.NODE_FORMAT), layers);
            case CMD -> StoreFactory.matrices(overlap, budget::requireWithinReach);
            case DBM -> StoreFactory.lists();
        };
    }

    /** {@code explore} measures the whole state space, so it uses symmetry reduction only on request. */
    static boolean usesSymmetry(JobOptions options, List<Query> queries) {
        return options.find(CommonOptions.SYMMETRY).orElse(!queries.contains(JobInput.EXPLORATION));
    }
}
