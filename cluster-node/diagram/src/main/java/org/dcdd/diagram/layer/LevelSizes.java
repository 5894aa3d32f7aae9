package org.dcdd.diagram.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.WordBuffer;

/** The size of each level, as the layers measured it. Computes a better division into layers. */
public final class LevelSizes {
    /** Moving levels costs time, so it must reduce the load of the fullest layer by at least this factor. */
    private static final double MIN_IMPROVEMENT = 1.05;

    private static final int BISECTIONS = 60;

    private final List<TypeRange> ranges = new ArrayList<>();
    private final long[] nodesOfType;
    private final long[] bytesOfType;

    LevelSizes(int typeCount, WordBuffer answer) {
        nodesOfType = new long[typeCount];
        bytesOfType = new long[typeCount];
        while (answer.hasRemaining()) {
            TypeRange range = new TypeRange(answer.readInt(), answer.readInt());
            ranges.add(range);
            for (int type = range.first(); type < range.end(); type++) {
                nodesOfType[type] = answer.readInt();
                bytesOfType[type] = answer.readLong();
            }
        }
    }

    /** Answers an empty request with a layer's first type and its end, then the nodes and the bytes of each type. */
    static boolean measureLayer(Layer layer, WordBuffer request, WordBuffer forwarded, WordBuffer answer) {
        answer.writeInt(layer.range().first());
        answer.writeInt(layer.range().end());
        for (int type = layer.range().first(); type < layer.range().end(); type++) {
            Level level = layer.level(type);
            answer.writeInt(layer.nodeCount(type));
            answer.writeLong(
                    (level == null ? 0 : level.bytes()) + layer.extension().bytesAt(type));
        }
        return !layer.isBottom();
    }

    public int nodesOf(int type) {
        return (int) nodesOfType[type];
    }

    public long bytesOf(int type) {
        return bytesOfType[type];
    }

    /** Adds the size of nodes that are about to be imported. */
    void addExpected(int type, long bytes) {
        bytesOfType[type] += bytes;
    }

    private static long sum(long[] ofType, TypeRange range) {
        return Arrays.stream(ofType, range.first(), range.end()).sum();
    }

    /** Returns each layer's usage. The function lists the clock differences of a range, if the diagram has any. */
    public List<LayerUsage> layers(Function<TypeRange, List<TypeUsage>> clocksOf) {
        return ranges.stream()
                .map(range ->
                        new LayerUsage(range, sum(nodesOfType, range), sum(bytesOfType, range), clocksOf.apply(range)))
                .toList();
    }

    /** Returns the ranges that minimise the highest use of a budget, or nothing if the present ones come close. */
    Optional<List<TypeRange>> betterRanges(List<Long> budgets) {
        double present = IntStream.range(0, ranges.size())
                .mapToDouble(layer -> (double) sum(bytesOfType, ranges.get(layer)) / budgets.get(layer))
                .max()
                .orElseThrow();
        double enough = present / MIN_IMPROVEMENT;
        if (present == 0 || !holdsAll(fill(budgets, enough))) {
            return Optional.empty();
        }
        double tooLittle = 0;
        for (int round = 0; round < BISECTIONS; round++) {
            double share = (tooLittle + enough) / 2;
            if (holdsAll(fill(budgets, share))) {
                enough = share;
            } else {
                tooLittle = share;
            }
        }
        return Optional.of(fill(budgets, enough));
    }

    /** Gives each layer in turn as many types as fit in this share of its budget. */
    private List<TypeRange> fill(List<Long> budgets, double share) {
        List<TypeRange> filled = new ArrayList<>();
        int end = 0;
        for (long budget : budgets) {
            int first = end;
            double room = share * budget;
            while (end < bytesOfType.length && bytesOfType[end] <= room) {
                room -= (double) bytesOfType[end++];
            }
            filled.add(new TypeRange(first, end));
        }
        return filled;
    }

    private boolean holdsAll(List<TypeRange> filled) {
        return filled.get(filled.size() - 1).end() == bytesOfType.length;
    }
}
