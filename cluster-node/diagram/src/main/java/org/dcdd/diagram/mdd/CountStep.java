package org.dcdd.diagram.mdd;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.dcdd.diagram.layer.LayerStep;
import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.layer.MddTables;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.memory.WordBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the states of a set, by passing down the number of paths to each node. Only two levels are held at a time.
 *
 * <pre>
 * request: for some nodes of the receiving layer's first level   the node, and the number of paths that lead to it
 * answer:  the number of paths through all levels
 * </pre>
 */
final class CountStep implements LayerStep {
    private final Supplier<OperationRunner> runners;
    private final MddEdges edges = new MddEdges();
    private @Nullable BigInteger total;

    CountStep(Supplier<OperationRunner> runners) {
        this.runners = runners;
    }

    static void write(BigInteger number, WordBuffer out) {
        byte[] bytes = number.toByteArray();
        out.writeInt(bytes.length);
        for (byte part : bytes) {
            out.writeInt(part);
        }
    }

    static BigInteger read(WordBuffer in) {
        byte[] bytes = new byte[in.readCount(1)];
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] = (byte) in.readInt();
        }
        return new BigInteger(bytes);
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        OperationRunner runner = runners.get();
        Map<Integer, BigInteger> paths = new HashMap<>();
        while (request.hasRemaining()) {
            paths.put(request.readInt(), read(request));
        }
        TypeRange range = runner.layer.range();
        for (int level = range.first(); level < range.end(); level++) {
            paths = onNextLevel(runner.tables, level, paths);
        }
        total = range.end() == runner.relations.levels() ? paths.get(0) : null;
        paths.forEach((node, count) -> {
            forwarded.writeInt(node);
            write(count, forwarded);
        });
        return total == null;
    }

    private Map<Integer, BigInteger> onNextLevel(MddTables tables, int level, Map<Integer, BigInteger> paths) {
        Map<Integer, BigInteger> next = new HashMap<>();
        paths.forEach((node, count) -> {
            tables.read(level, node, edges);
            for (int edge = 0; edge < edges.size(); edge++) {
                next.merge(edges.child(edge), count, BigInteger::add);
            }
        });
        return next;
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        write(total == null ? read(answerFromBelow) : total, answer);
    }
}
