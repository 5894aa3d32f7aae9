package org.dcdd.engine.zones.search;

import java.util.List;
import java.util.function.Supplier;
import org.dcdd.engine.zones.liveness.PathProperty;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.localtime.LocalTimeGraph;
import org.dcdd.semantics.localtime.TimeGroups;
import org.dcdd.semantics.stubborn.PartialOrderReduction;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.symbolic.ZoneGraph;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.jspecify.annotations.Nullable;

/**
 * The configuration of all shards of one search. Each shard makes its own graph and filters from it.
 *
 * @param livenessQueries those of the served queries that are about whole runs
 * @param keepsPaths whether each node records its parent
 */
public record ShardConfig(
        SymbolicSemantics semantics,
        Abstraction abstraction,
        Reductions reductions,
        Supplier<List<StateFilter>> filters,
        List<LivenessQuery> livenessQueries,
        SearchOrder order,
        boolean keepsPaths) {
    /**
     * What makes the explored graph smaller than the zone graph. Stubborn sets are not sound together with local time.
     *
     * @param partialOrder null unless stubborn sets are used
     * @param localTime null unless each group of processes has a time of its own
     */
    public record Reductions(
            SymmetryGroup symmetry,
            @Nullable PartialOrderReduction partialOrder,
            @Nullable TimeGroups localTime) {}

    /** @param filter the index of the filter that reports the query's starts */
    public record LivenessQuery(int query, int filter, PathProperty property) {}

    StartCodec newStartCodec() {
        return new StartCodec(semantics.layout(), abstraction.dimension());
    }

    ZoneGraph newGraph() {
        return ZoneGraph.of(semantics, abstraction, reductions.symmetry());
    }

    @Nullable
    LocalTimeGraph newLocalTimeGraph() {
        TimeGroups groups = reductions.localTime();
        return groups == null ? null : new LocalTimeGraph(semantics, abstraction, groups, reductions.symmetry());
    }
}
