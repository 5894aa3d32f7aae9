package org.dcdd.checker.spread;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.dcdd.checker.limit.Effort;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.layer.TypeUsage;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.store.StoreUsage;

/** One member's account of an exploration. */
record Tally(Effort effort, long messagesSent) {
    void writeTo(Batch out) {
        out.writeLong(effort.discreteStates());
        out.writeLong(effort.exploredStates());
        out.writeLong(effort.tableBytes());
        out.writeLong(effort.workingBytes());
        out.writeLong(effort.store().zoneBytes());
        out.writeLong(effort.store().handleBytes());
        out.writeList(effort.store().layers(), layer -> writeLayer(layer, out));
        out.writeLong(messagesSent);
    }

    private static void writeLayer(LayerUsage layer, Batch out) {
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

    static Tally readFrom(Batch in) {
        return new Tally(
                Effort.embedded(in.readLong(), in.readLong(), in.readLong(), in.readLong(), readStore(in)),
                in.readLong());
    }

    private static StoreUsage readStore(Batch in) {
        return new StoreUsage(in.readLong(), in.readLong(), in.readList(() -> readLayer(in)));
    }

    private static LayerUsage readLayer(Batch in) {
        return new LayerUsage(
                new TypeRange(in.readInt(), in.readInt()),
                in.readLong(),
                in.readLong(),
                in.readList(() -> new TypeUsage(in.readInt(), in.readInt(), in.readLong(), in.readLong())));
    }

    /** The accounts of all members, in their order, as one. */
    static Effort sum(List<Tally> tallies, Topology topology) {
        List<Effort.Member> members = new ArrayList<>();
        for (int member = 0; member < tallies.size(); member++) {
            Effort own = tallies.get(member).effort;
            int first = topology.firstInGroupOf(member);
            List<LayerUsage> layers = tallies.get(first).effort.store().layers();
            // A store that is not spread over the group tells only of its own member.
            boolean isSpread = layers.size() == topology.explorersInGroupOf(member);
            LayerUsage zones = isSpread
                    ? layers.get(member - first)
                    : own.store().layers().stream()
                            .findFirst()
                            .orElse(LayerUsage.withoutDiagram(own.store().zoneBytes()));
            members.add(new Effort.Member(
                    topology.seats().get(member).address(), topology.groupOf(member), zones, own.discreteBytes()));
        }
        return new Effort(
                total(tallies, Effort::discreteStates),
                total(tallies, Effort::exploredStates),
                total(tallies, Effort::tableBytes),
                total(tallies, Effort::workingBytes),
                new StoreUsage(
                        total(tallies, effort -> effort.store().zoneBytes()),
                        total(tallies, effort -> effort.store().handleBytes()),
                        tallies.stream()
                                .flatMap(tally -> tally.effort.store().layers().stream())
                                .toList()),
                tallies.stream().mapToLong(Tally::messagesSent).sum(),
                members,
                null);
    }

    private static long total(List<Tally> tallies, ToLongFunction<Effort> figure) {
        return tallies.stream().map(Tally::effort).mapToLong(figure).sum();
    }
}
