package org.dcdd.diagram.layer;

import java.util.Arrays;
import org.agrona.BitUtil;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.diagram.memory.Mixing;

/**
 * The nodes of one type, with their unique table. A node is two words, its edge count and a link, followed by four
 * words per edge. The link chains a bucket of the unique table, except during a collection: then it says whether the
 * node is live, and later where it will move. From {@link #unmarkAll} to {@link #compact}, nothing may be interned.
 */
final class Level {
    private static final int LINK = 1;
    private static final int HEADER_WORDS = 2;
    private static final int EDGE_WORDS = 4;
    private static final int HIGH = 1;
    private static final int CHILD = 2;
    private static final int NONE = -1;
    private static final int MARKED = -2;

    private final IntArena words = new IntArena();
    private final Edges scratch = new Edges();
    private int[] buckets = {NONE};
    private int nodeCount;

    int edgeCount(int node) {
        return words.get(node);
    }

    int low(int node, int edge) {
        return words.get(edgeAt(node, edge));
    }

    int high(int node, int edge) {
        return words.get(edgeAt(node, edge) + HIGH);
    }

    long child(int node, int edge) {
        return words.getLong(edgeAt(node, edge) + CHILD);
    }

    void read(int node, Edges edges) {
        edges.clear();
        int count = edgeCount(node);
        for (int edge = 0; edge < count; edge++) {
            edges.add(low(node, edge), high(node, edge), child(node, edge));
        }
    }

    /** The address of the one node that has these edges. */
    int intern(Edges edges) {
        int bucket = bucketOf(edges);
        for (int node = buckets[bucket]; node != NONE; node = link(node)) {
            if (matches(node, edges)) {
                return node;
            }
        }
        int node = words.allocateNear(HEADER_WORDS + EDGE_WORDS * edges.size());
        write(node, edges);
        chain(node, bucket);
        if (++nodeCount > buckets.length) {
            rehash();
        }
        return node;
    }

    int nodeCount() {
        return nodeCount;
    }

    long bytes() {
        return words.bytes() + (long) buckets.length * Integer.BYTES;
    }

    /** Nodes lie at 0, at {@code after(0)} and so on, up to this address. */
    int end() {
        return (int) words.size();
    }

    int after(int node) {
        return edgeAt(node, edgeCount(node));
    }

    void unmarkAll() {
        for (int node = 0; node < end(); node = after(node)) {
            setLink(node, NONE);
        }
    }

    void mark(int node) {
        setLink(node, MARKED);
    }

    boolean isLive(int node) {
        return link(node) != NONE;
    }

    /** Gives each marked node the address that it will have once the others are gone. */
    void planCompaction() {
        int free = 0;
        for (int node = 0; node < end(); node = after(node)) {
            if (isLive(node)) {
                setLink(node, free);
                free += after(node) - node;
            }
        }
    }

    int plannedAddress(int node) {
        return link(node);
    }

    void redirect(int node, int edge, long child) {
        words.setLong(edgeAt(node, edge) + CHILD, child);
    }

    /** Slides the live nodes to their planned addresses, and builds the unique table anew. */
    void compact() {
        int free = 0;
        nodeCount = 0;
        int node = 0;
        while (node < end()) {
            int next = after(node);
            if (isLive(node)) {
                read(node, scratch);
                write(free, scratch);
                free += next - node;
                nodeCount++;
            }
            node = next;
        }
        words.truncate(free);
        rehash();
    }

    private static int edgeAt(int node, int edge) {
        return node + HEADER_WORDS + EDGE_WORDS * edge;
    }

    private int link(int node) {
        return words.get((long) node + LINK);
    }

    private void setLink(int node, int link) {
        words.set((long) node + LINK, link);
    }

    private void write(int node, Edges edges) {
        words.set(node, edges.size());
        for (int edge = 0; edge < edges.size(); edge++) {
            long at = edgeAt(node, edge);
            words.set(at, edges.low(edge));
            words.set(at + HIGH, edges.high(edge));
            words.setLong(at + CHILD, edges.child(edge));
        }
    }

    private boolean matches(int node, Edges edges) {
        if (edgeCount(node) != edges.size()) {
            return false;
        }
        for (int edge = 0; edge < edges.size(); edge++) {
            if (child(node, edge) != edges.child(edge)
                    || low(node, edge) != edges.low(edge)
                    || high(node, edge) != edges.high(edge)) {
                return false;
            }
        }
        return true;
    }

    private int bucketOf(Edges edges) {
        long hash = 0;
        for (int edge = 0; edge < edges.size(); edge++) {
            hash = Mixing.fold(Mixing.fold(Mixing.fold(hash, edges.low(edge)), edges.high(edge)), edges.child(edge));
        }
        return Mixing.slot(hash, buckets.length);
    }

    private void chain(int node, int bucket) {
        setLink(node, buckets[bucket]);
        buckets[bucket] = node;
    }

    private void rehash() {
        buckets = new int[BitUtil.findNextPositivePowerOfTwo(Math.max(1, nodeCount))];
        Arrays.fill(buckets, NONE);
        for (int node = 0; node < end(); node = after(node)) {
            read(node, scratch);
            chain(node, bucketOf(scratch));
        }
    }
}
