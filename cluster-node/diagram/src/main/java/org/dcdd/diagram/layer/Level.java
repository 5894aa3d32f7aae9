package org.dcdd.diagram.layer;

import org.dcdd.diagram.memory.HashIndex;
import org.dcdd.diagram.memory.RecordArena;

/**
 * The nodes of one type, numbered in the order of their making, with their unique table. While one thread interns,
 * others may read.
 */
final class Level {
    private final int type;
    private final NodeFormat format;
    private final RecordArena nodes = new RecordArena();
    private final HashIndex unique;

    /** While the level moves to a neighbour: how many of its nodes have gone. */
    int handedOver;

    /** @param scratch is for the level's own use whenever it interns */
    Level(int type, NodeFormat format, EdgeBuffer scratch, int expectedNodes) {
        this.type = type;
        this.format = format;
        this.unique = new HashIndex(
                node -> {
                    read(node, scratch);
                    return scratch.hash();
                },
                "diagram nodes of one type",
                expectedNodes);
    }

    void read(int node, EdgeBuffer edges) {
        edges.clear();
        nodes.open(node, edges.bytes);
        format.read(type, edges.bytes, edges);
    }

    /** The number of the one node that has these edges. */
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
