package org.dcdd.diagram.layer;

import java.util.function.LongConsumer;
import org.dcdd.diagram.memory.ByteCursor;
import org.dcdd.diagram.memory.HashIndex;
import org.dcdd.diagram.memory.RecordArena;

/**
 * The nodes of one type, in order of creation, and their unique table. Threads may read and intern nodes at once. Only
 * adding a node takes the level's lock.
 */
final class Level {
    /** Holds the nodes that a growing table hashes again. Levels are too many to have a buffer each. */
    private static final ThreadLocal<EdgeBuffer> REHASHED = ThreadLocal.withInitial(EdgeBuffer::new);

    private final int type;
    private final NodeFormat format;
    private final RecordArena nodes = new RecordArena();

    /** It is the level's lock too. Locking the level itself would write to a cache line that all readers use. */
    private final HashIndex unique;

    private final HashIndex.ConcurrentReader uniqueWithoutLock;

    /** The number of nodes already sent, while the level is moving to a neighbouring layer. */
    int nodesSent;

    Level(int type, NodeFormat format, int expectedNodes) {
        this.type = type;
        this.format = format;
        this.unique =
                new HashIndex(node -> read(node, REHASHED.get()).hash(), "diagram nodes of one type", expectedNodes);
        this.uniqueWithoutLock = unique.concurrentReader();
    }

    EdgeBuffer read(int node, EdgeBuffer edges) {
        edges.clear();
        nodes.open(node, edges.bytes);
        format.read(type, edges.bytes, edges);
        return edges;
    }

    /**
     * Returns the number of the unique node with these edges, and adds the node if it is new.
     *
     * @param growth hears of any bytes that this adds to the level
     */
    int intern(EdgeBuffer edges, LongConsumer growth) {
        edges.bytes.startWriting(NodeFormat.maxWords(edges));
        format.write(type, edges, edges.bytes);
        long hash = edges.hash();
        int known = uniqueWithoutLock.guess(hash);
        if (known != HashIndex.NONE && nodes.matches(known, edges.bytes)) {
            return known;
        }
        synchronized (unique) {
            return findOrAdd(edges.bytes, hash, growth);
        }
    }

    private int findOrAdd(ByteCursor written, long hash, LongConsumer growth) {
        for (int node = unique.first(hash); node != HashIndex.NONE; node = unique.next()) {
            if (nodes.matches(node, written)) {
                return node;
            }
        }
        long before = bytes();
        nodes.append(written);
        int added = unique.add();
        if (bytes() != before) {
            growth.accept(bytes() - before);
        }
        return added;
    }

    int nodeCount() {
        return nodes.size();
    }

    long bytes() {
        return nodes.bytes() + unique.bytes();
    }

    void trim() {
        nodes.trim();
    }
}
