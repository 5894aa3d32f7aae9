package org.dcdd.runtime.worker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.layer.TypeUsage;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.StoreUsage;
import org.dcdd.runtime.budget.SearchStatistics;

/** One member's account of an exploration. */
record MemberStatistics(SearchStatistics statistics, long messagesSent) {
    void writeTo(WordBuffer out) {
        out.writeLong(statistics.discreteStates());
        out.writeLong(statistics.exploredStates());
        out.writeLong(statistics.tableBytes());
        out.writeLong(statistics.workingBytes());
        out.writeLong(statistics.store().zoneBytes());
        out.writeLong(statistics.store().handleBytes());
        out.writeList(statistics.store().layers(), layer -> writeLayer(layer, out));
        out.writeLong(messagesSent);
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

    static MemberStatistics readFrom(WordBuffer in) {
        return new MemberStatistics(
                SearchStatistics.embedded(in.readLong(), in.readLong(), in.readLong(), in.readLong(), readStore(in)),
                in.readLong());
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

    /** The accounts of all members, in their order, as one. */
    static SearchStatistics sum(List<MemberStatistics> tallies, Topology topology) {
        List<SearchStatistics.Member> members = new ArrayList<>();
        for (int member = 0; member < tallies.size(); member++) {
            SearchStatistics own = tallies.get(member).statistics;
            int first = topology.firstInGroupOf(member);
            List<LayerUsage> layers = tallies.get(first).statistics.store().layers();
            // A store that is not spread over the group tells only of its own member.
            boolean isSpread = layers.size() == topology.explorersInGroupOf(member);
            LayerUsage zones = isSpread
                    ? layers.get(member - first)
                    : own.store().layers().stream()
                            .findFirst()
                            .orElse(LayerUsage.withoutDiagram(own.store().zoneBytes()));
            members.add(new SearchStatistics.Member(
                    topology.seats().get(member).address(), topology.groupOf(member), zones, own.discreteBytes()));
        }
        return new SearchStatistics(
                total(tallies, SearchStatistics::discreteStates),
                total(tallies, SearchStatistics::exploredStates),
                total(tallies, SearchStatistics::tableBytes),
                total(tallies, SearchStatistics::workingBytes),
                new StoreUsage(
                        total(tallies, statistics -> statistics.store().zoneBytes()),
                        total(tallies, statistics -> statistics.store().handleBytes()),
                        tallies.stream()
                                .flatMap(tally -> tally.statistics.store().layers().stream())
                                .toList()),
                tallies.stream().mapToLong(MemberStatistics::messagesSent).sum(),
                members,
                null);
    }

    private static long total(List<MemberStatistics> tallies, ToLongFunction<SearchStatistics> figure) {
        return tallies.stream()
                .map(MemberStatistics::statistics)
                .mapToLong(figure)
                .sum();
    }
}
