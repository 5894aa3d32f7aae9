package org.dcdd.engine.zones.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.layer.TypeUsage;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.StoreUsage;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.worker.Topology;

/** Carries each member's statistics of a forward search to the driver, and adds them up. */
final class MemberStatistics {
    private MemberStatistics() {}

    static void write(SearchStatistics statistics, WordBuffer out) {
        out.writeLong(statistics.discreteStates());
        out.writeLong(statistics.exploredStates());
        out.writeLong(statistics.tableBytes());
        out.writeLong(statistics.workingBytes());
        out.writeLong(statistics.store().zoneBytes());
        out.writeLong(statistics.store().handleBytes());
        out.writeList(statistics.store().layers(), layer -> writeLayer(layer, out));
    }

    private static void writeLayer(LayerUsage layer, WordBuffer out) {
        out.writeInt(layer.range().first());
        out.writeInt(layer.range().end());
        out.writeLong(layer.nodes());
        out.writeLong(layer.bytes());
        out.writeList(layer.types(), type -> {
            out.writeInt(type.larger());
            out.writeInt(type.smaller());
            out.writeLong(type.nodes());
            out.writeLong(type.bytes());
        });
    }

    static SearchStatistics read(WordBuffer in) {
        return SearchStatistics.embedded(in.readLong(), in.readLong(), in.readLong(), in.readLong(), readStore(in));
    }

    private static StoreUsage readStore(WordBuffer in) {
        return new StoreUsage(in.readLong(), in.readLong(), in.readList(() -> readLayer(in)));
    }

    private static LayerUsage readLayer(WordBuffer in) {
        return new LayerUsage(
                new TypeRange(in.readInt(), in.readInt()),
                in.readLong(),
                in.readLong(),
                in.readList(() -> new TypeUsage(in.readInt(), in.readInt(), in.readLong(), in.readLong())));
    }

    /** Adds up the statistics of all members, given in member order. */
    static SearchStatistics sum(List<SearchStatistics> perMember, Topology topology, long messages) {
        List<SearchStatistics.Member> members = new ArrayList<>();
        for (int member = 0; member < perMember.size(); member++) {
            SearchStatistics own = perMember.get(member);
            int first = topology.firstInGroupOf(member);
            List<LayerUsage> layers = perMember.get(first).store().layers();
            // A store that is not distributed over the group reports only its own member.
            boolean isSpread = layers.size() == topology.sizeOfGroupOf(member);
            LayerUsage zones = isSpread
                    ? layers.get(member - first)
                    : own.store().layers().stream()
                            .findFirst()
                            .orElse(LayerUsage.withoutDiagram(own.store().zoneBytes()));
            members.add(new SearchStatistics.Member(
                    topology.slots().get(member).address(), topology.groupOf(member), zones, own.discreteBytes()));
        }
        return new SearchStatistics(
                total(perMember, SearchStatistics::discreteStates),
                total(perMember, SearchStatistics::exploredStates),
                total(perMember, SearchStatistics::tableBytes),
                total(perMember, SearchStatistics::workingBytes),
                new StoreUsage(
                        total(perMember, statistics -> statistics.store().zoneBytes()),
                        total(perMember, statistics -> statistics.store().handleBytes()),
                        perMember.stream()
                                .flatMap(member -> member.store().layers().stream())
                                .toList()),
                messages,
                members,
                null);
    }

    private static long total(List<SearchStatistics> perMember, ToLongFunction<SearchStatistics> counter) {
        return perMember.stream().mapToLong(counter).sum();
    }
}
