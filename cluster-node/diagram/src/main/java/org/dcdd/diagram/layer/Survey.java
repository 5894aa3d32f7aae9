package org.dcdd.diagram.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.Batch;

/** What the layers hold, as a {@link SurveyStep} found it, and how it could be divided better. */
final class Survey {
    /** Moving levels costs time, so the fullest layer must be relieved by at least this factor. */
    private static final double WORTHWHILE = 1.05;

    private static final int BISECTIONS = 60;

    private final List<LayerUsage> layers = new ArrayList<>();
    private final int[] nodesOfType;
    private final long[] bytesOfType;

    Survey(TypeOrder order, Batch answer) {
        nodesOfType = new int[order.count()];
        bytesOfType = new long[order.count()];
        while (answer.hasRemaining()) {
            TypeRange range = new TypeRange(answer.readInt(), answer.readInt());
            List<TypeUsage> types = new ArrayList<>();
            long nodes = 0;
            long bytes = 0;
            for (int type = range.first(); type < range.end(); type++) {
                nodesOfType[type] = answer.readInt();
                nodes += nodesOfType[type];
                bytesOfType[type] = answer.readLong();
                bytes += bytesOfType[type];
                if (nodesOfType[type] > 0) {
                    types.add(new TypeUsage(
                            order.largerOf(type), order.smallerOf(type), nodesOfType[type], bytesOfType[type]));
                }
            }
            layers.add(new LayerUsage(range, nodes, bytes, types));
        }
    }

    int nodesOf(int type) {
        return nodesOfType[type];
    }

    long bytesOf(int type) {
        return bytesOfType[type];
    }

    /** Plans for nodes that are yet to come. */
    void expect(int type, long bytes) {
        bytesOfType[type] += bytes;
    }

    private long bytesIn(TypeRange range) {
        return Arrays.stream(bytesOfType, range.first(), range.end()).sum();
    }

    List<LayerUsage> layers() {
        return List.copyOf(layers);
    }

    /**
     * The contiguous ranges under which the fullest layer uses the least share of its budget, or nothing if the present
     * ones are nearly as good.
     */
    Optional<List<TypeRange>> betterRanges(List<Long> budgets) {
        double present = IntStream.range(0, layers.size())
                .mapToDouble(layer -> (double) bytesIn(layers.get(layer).range()) / budgets.get(layer))
                .max()
                .orElseThrow();
        double enough = present / WORTHWHILE;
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
        List<TypeRange> ranges = new ArrayList<>();
        int end = 0;
        for (long budget : budgets) {
            int first = end;
            double room = share * budget;
            while (end < bytesOfType.length && bytesOfType[end] <= room) {
                room -= (double) bytesOfType[end++];
            }
            ranges.add(new TypeRange(first, end));
        }
        return ranges;
    }

    private boolean holdsAll(List<TypeRange> ranges) {
        return ranges.get(ranges.size() - 1).end() == bytesOfType.length;
    }
}
