package org.dcdd.runtime.engine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.zones.search.SearchOrder;
import org.dcdd.semantics.analysis.DiagonalConstraint;
import org.dcdd.semantics.analysis.Precision;

/**
 * All that a member needs to know, beside the model and the queries, to take part in one exploration or saturation.
 *
 * @param symmetric whether to use the symmetry that the served queries share: zones are then reduced, and a saturation has
 *     regions
 * @param served the indices of the queries
 */
public record SearchSpec(
        Assumptions assumptions, Precision precision, SearchOrder order, boolean symmetric, List<Integer> served) {
    public void writeTo(WordBuffer out) {
        out.writeList(assumptions.keptInState(), out::writeString);
        out.writeInt(assumptions.leastCeiling());
        out.writeBoolean(assumptions.needsPaths());
        out.writeBoolean(assumptions.wraps());
        out.writeString(precision.match().name());
        out.writeList(
                precision.bounds().entrySet(),
                bound -> out.writeInts(new int[] {
                    bound.getKey(), bound.getValue().lower(), bound.getValue().upper()
                }));
        out.writeList(
                precision.diagonals(),
                diagonal -> out.writeInts(
                        new int[] {diagonal.left(), diagonal.right(), diagonal.first(), diagonal.last()}));
        out.writeBoolean(precision.observed());
        out.writeString(order.name());
        out.writeBoolean(symmetric);
        out.writeList(served, out::writeInt);
    }

    /** The diagonals keep their order, because it decides the ranks of successors, from which paths are rebuilt. */
    public static SearchSpec readFrom(WordBuffer in) {
        Assumptions assumptions =
                new Assumptions(in.readList(in::readString), in.readInt(), in.readBoolean(), in.readBoolean());
        Precision precision = new Precision(
                Precision.Match.valueOf(in.readString()),
                in.readList(() -> Map.entry(in.readInt(), new Precision.Bound(in.readInt(), in.readInt()))).stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                new LinkedHashSet<>(in.readList(
                        () -> new DiagonalConstraint(in.readInt(), in.readInt(), in.readInt(), in.readInt()))),
                in.readBoolean());
        return new SearchSpec(
                assumptions,
                precision,
                SearchOrder.valueOf(in.readString()),
                in.readBoolean(),
                in.readList(in::readInt));
    }
}
