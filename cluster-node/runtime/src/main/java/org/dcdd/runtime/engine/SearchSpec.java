package org.dcdd.runtime.engine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.semantics.analysis.DiagonalConstraint;
import org.dcdd.semantics.analysis.Precision;

/**
 * What a member must know, beside the job, to build the same abstraction of the model as the driver of a search.
 *
 * @param symmetric whether to use the symmetry that the served queries share
 * @param served the indices of the queries
 */
public record SearchSpec(Assumptions assumptions, Precision precision, boolean symmetric, List<Integer> served) {
    public WordBuffer encode() {
        WordBuffer out = new WordBuffer();
        out.writeList(assumptions.keptInState(), out::writeString);
        out.writeInt(assumptions.leastCeiling());
        out.writeBoolean(assumptions.needsPaths());
        out.writeBoolean(assumptions.wraps());
        out.writeBoolean(assumptions.resetsDeadVariables());
        out.writeBoolean(assumptions.needsSharedDiagram());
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
        out.writeBoolean(symmetric);
        out.writeList(served, out::writeInt);
        return out;
    }

    /** The diagonals keep their order, because it decides the ranks of successors, from which paths are rebuilt. */
    public static SearchSpec decode(WordBuffer in) {
        Assumptions assumptions = new Assumptions(
                in.readList(in::readString),
                in.readInt(),
                in.readBoolean(),
                in.readBoolean(),
                in.readBoolean(),
                in.readBoolean());
        Precision precision = new Precision(
                Precision.Match.valueOf(in.readString()),
                in.readList(() -> Map.entry(in.readInt(), new Precision.Bound(in.readInt(), in.readInt()))).stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                new LinkedHashSet<>(in.readList(
                        () -> new DiagonalConstraint(in.readInt(), in.readInt(), in.readInt(), in.readInt()))),
                in.readBoolean());
        return new SearchSpec(assumptions, precision, in.readBoolean(), in.readList(in::readInt));
    }
}
