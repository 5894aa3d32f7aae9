package org.dcdd.diagram.mdd;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.layer.MddTables;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.memory.WordBuffer;

/** The layers' parts of the operations that only read a set, in one pass from the top down. */
final class Traversals {
    private Traversals() {}

    /**
     * Follows one path from a node. It takes the wanted value wherever there is such an edge, and otherwise the least.
     *
     * <pre>
     * request: a node, and a wanted value for each level from the receiving layer's first on
     * answer:  the value that was taken on each
     * </pre>
     */
    static boolean walk(OperationRunner runner, WordBuffer request, WordBuffer forwarded, WordBuffer answer) {
        MddEdges edges = new MddEdges();
        TypeRange range = runner.layer.range();
        int node = request.readInt();
        for (int level = range.first(); level < range.end(); level++) {
            runner.tables.read(level, node, edges);
            int edge = Math.max(0, edges.find(request.readInt()));
            answer.writeInt(edges.value(edge));
            node = edges.child(edge);
        }
        forwarded.writeInt(node);
        forwarded.writeRest(request);
        return forwarded.size() > 1;
    }

    /**
     * Counts the states of a set, by passing down the number of paths to each node. Only two levels are held at a time.
     *
     * <pre>
     * request: for some nodes of the receiving layer's first level   the node, and the number of paths that lead to it
     * answer:  the number of paths through all levels
     * </pre>
     */
    static boolean count(OperationRunner runner, WordBuffer request, WordBuffer forwarded, WordBuffer answer) {
        Map<Integer, BigInteger> paths = new HashMap<>();
        while (request.hasRemaining()) {
            paths.put(request.readInt(), readNumber(request));
        }
        TypeRange range = runner.layer.range();
        for (int level = range.first(); level < range.end(); level++) {
            paths = onNextLevel(runner.tables, level, paths);
        }
        if (range.end() == runner.relations.levels()) {
            writeNumber(requireNonNull(paths.get(0)), answer);
            return false;
        }
        paths.forEach((node, count) -> {
            forwarded.writeInt(node);
            writeNumber(count, forwarded);
        });
        return true;
    }

    private static Map<Integer, BigInteger> onNextLevel(MddTables tables, int level, Map<Integer, BigInteger> paths) {
        MddEdges edges = new MddEdges();
        Map<Integer, BigInteger> next = new HashMap<>();
        paths.forEach((node, count) -> {
            tables.read(level, node, edges);
            for (int edge = 0; edge < edges.size(); edge++) {
                next.merge(edges.child(edge), count, BigInteger::add);
            }
        });
        return next;
    }

    static void writeNumber(BigInteger number, WordBuffer out) {
        byte[] bytes = number.toByteArray();
        out.writeInt(bytes.length);
        for (byte part : bytes) {
            out.writeInt(part);
        }
    }

    static BigInteger readNumber(WordBuffer in) {
        byte[] bytes = new byte[in.readCount(1)];
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] = (byte) in.readInt();
        }
        return new BigInteger(bytes);
    }
}
