package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.HashIndex;
import org.dcdd.diagram.memory.RecordArena;

/** The nodes of one type, in order of creation, and their unique table. One thread may add while others read. */
final class Level {
    private final int type;
    private final NodeFormat format;
    private final RecordArena nodes = new RecordArena();
    private final HashIndex unique;

    /** The number of nodes already sent, while the level is moving to a neighbouring layer. */
    int nodesSent;

    /** @param scratch a buffer that the level may overwrite during {@link #intern} */
    Level(int type, NodeFormat format, EdgeBuffer scratch, int expectedNodes) {
        this.type = type;
        this.format = format;
        this.unique = new HashIndex(node -> read(node, scratch).hash(), "diagram nodes of one type", expectedNodes);
    }

    EdgeBuffer read(int node, EdgeBuffer edges) {
        edges.clear();
        nodes.open(node, edges.bytes);
        format.read(type, edges.bytes, edges);
        return edges;
    }

    /** Returns the number of the unique node with these edges, and adds the node if it is new. */
    int intern(EdgeBuffer edges) {
        edges.bytes.startWriting(NodeFormat.maxWords(edges));
        format.write(type, edges, edges.bytes);
        for (int node = unique.first(edges.hash()); node != HashIndex.NONE; node = unique.next()) {
            if (nodes.matches(node, edges.bytes)) {
                return node;
            }
        }
        nodes.append(edges.bytes);
        return unique.add();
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
