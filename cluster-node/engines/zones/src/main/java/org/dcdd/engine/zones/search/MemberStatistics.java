package org.dcdd.engine.zones.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dcdd.api.Statistics;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.layer.TypeUsage;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.StoreUsage;
import org.dcdd.model.Network;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.WorkerGroup;

/**
 * The memory that one member holds for a search of zones.
 *
 * @param tableBytes that of its discrete states
 * @param workingBytes the peak memory of its waiting lists, parent links and caches
 */
public record MemberStatistics(long tableBytes, long workingBytes, StoreUsage store) {
    /** That of a member that takes no part in a search. */
    public static final MemberStatistics IDLE = new MemberStatistics(0, 0, new StoreUsage(0, 0, List.of()));

    /** A diagram is large if it takes 1/n of what its member holds. */
    private static final int LEAST_SHARE_OF_DIAGRAM = 20;

    void writeTo(WordBuffer out) {
        LongStream.of(tableBytes, workingBytes, store.zoneBytes(), store.handleBytes())
                .forEach(out::writeLong);
        out.writeList(store.layers(), layer -> {
            out.writeInts(new int[] {layer.range().first(), layer.range().end()});
            LongStream.of(layer.nodes(), layer.bytes()).forEach(out::writeLong);
            out.writeList(layer.types(), type -> {
                out.writeInts(new int[] {type.larger(), type.smaller()});
                LongStream.of(type.nodes(), type.bytes()).forEach(out::writeLong);
            });
        });
    }

    static MemberStatistics readFrom(WordBuffer in) {
        return new MemberStatistics(
                in.readLong(),
                in.readLong(),
                new StoreUsage(in.readLong(), in.readLong(), in.readList(() -> readLayer(in))));
    }

    private static LayerUsage readLayer(WordBuffer in) {
        return new LayerUsage(
                new TypeRange(in.readInt(), in.readInt()),
                in.readLong(),
                in.readLong(),
                in.readList(() -> new TypeUsage(in.readInt(), in.readInt(), in.readLong(), in.readLong())));
    }

    /** The handles that lead from discrete states to their zones count as discrete. */
    private long discreteBytes() {
        return tableBytes + store.handleBytes();
    }

    /** Whether the member has a diagram, and that takes enough of its memory to be worth sharing. */
    boolean hasLargeDiagram() {
        return !store.layers().isEmpty()
                && LEAST_SHARE_OF_DIAGRAM * store.zoneBytes() >= store.zoneBytes() + discreteBytes() + workingBytes;
    }

    /** Adds the memory of all members, in their order, to a search's counts. */
    public static SearchStatistics sum(
            SearchStatistics counts, List<MemberStatistics> all, SearchContext context, long messages) {
        WorkerGroup workers = context.workers();
        Topology groups =
                workers.topology().forSearch(context.model().assumptions().needsSharedDiagram());
        return new SearchStatistics(
                counts.discreteStates(),
                counts.exploredStates(),
                all.stream().mapToLong(own -> own.store.nodes()).sum(),
                all.stream().mapToLong(MemberStatistics::discreteBytes).sum(),
                all.stream().mapToLong(own -> own.store.zoneBytes()).sum(),
                all.stream().mapToLong(MemberStatistics::workingBytes).sum(),
                messages,
                IntStream.range(0, workers.addresses().size())
                        .mapToObj(member -> share(all, groups, member))
                        .toList(),
                types(all, context.model().declared()));
    }

    private static Statistics.Share share(List<MemberStatistics> all, Topology topology, int member) {
        MemberStatistics own = all.get(member);
        int first = topology.firstInGroupOf(member);
        List<LayerUsage> layers = all.get(first).store.layers();
        // A store that is not distributed over the group reports only its own member.
        LayerUsage zones = layers.size() == topology.sizeOfGroupOf(member)
                ? layers.get(member - first)
                : own.store.layers().stream().findFirst().orElse(LayerUsage.withoutDiagram(own.store.zoneBytes()));
        return SearchStatistics.share(
                topology.slots().get(member).address(), topology.groupOf(member), zones, own.discreteBytes(), 0);
    }

    /** Sums the usage by type (clock difference), since every group of members has nodes of the same types. */
    private static List<Statistics.Type> types(List<MemberStatistics> all, Network network) {
        Map<String, Statistics.Type> types = new LinkedHashMap<>();
        all.stream()
                .flatMap(own -> own.store.layers().stream())
                .flatMap(layer -> layer.types().stream())
                .map(type -> new Statistics.Type(
                        network.difference(type.larger(), type.smaller()), type.nodes(), type.bytes()))
                .forEach(type -> types.merge(
                        type.name(),
                        type,
                        (one, other) -> new Statistics.Type(
                                one.name(), one.nodes() + other.nodes(), one.bytes() + other.bytes())));
        return List.copyOf(types.values());
    }
}
