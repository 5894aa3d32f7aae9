package org.dcdd.engine.zones.search;

import static org.dcdd.engine.zones.search.OpenNodes.NONE;

import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.InsertBatch;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.engine.zones.search.OpenNodes.Field;

/**
 * One shard's part of the graph of open nodes in a liveness search. A node is <em>ruled out</em> when no maximal path
 * starts in it: the store covers it, or it was expanded and all its successors are ruled out. Its zone then goes into
 * the store, its parents are told, and it is removed.
 *
 * <p>A cycle check <em>peels</em> the graph in the same way, but counts every unexpanded node as ruled out, and changes
 * nothing else. From each node that is left, edges lead to a cycle or to the end of a maximal run.
 */
final class OpenGraph {
    // The first word of a message about a successor of the node in the second. Other messages begin with a shard.
    static final int RULED_OUT = -1;
    static final int PEELED = -2;

    final OpenNodes nodes = new OpenNodes();

    private final int shard;
    private final ShardBuffers buffers;
    private final ZoneStore store;
    private final ZonePool pool;
    private final CandidateZone candidate;
    private final CoveringNodes covering;

    /** The nodes that must be tested against the store and the covering nodes before they may wait. */
    private final IntArrayList untested = new IntArrayList();

    /** The newest node is expanded first, so that nodes are ruled out early and few are open. */
    private final IntArrayList waiting = new IntArrayList();

    /** The state and the retained zone of each node that is ruled out, but not yet in the store. */
    private final WordBuffer unstored = new WordBuffer();

    // The nodes whose parents are about to be told. Lists replace recursion, since paths can be very long.
    private final IntArrayList ruledOut = new IntArrayList();
    private final IntArrayList peeled = new IntArrayList();

    private long unsentMessages;

    OpenGraph(int shard, ShardBuffers buffers, ZoneStore store, CandidateZone candidate, int dimension) {
        this.shard = shard;
        this.buffers = buffers;
        this.store = store;
        this.pool = store.batch().pool();
        this.candidate = candidate;
        this.covering = new CoveringNodes(nodes, pool, dimension);
    }

    /** Adds an edge, and its target if that is new. A negative source is a start. */
    void addEdge(int sourceShard, int source, int state, int zone) {
        if (store.isKnownToCover(state, zone)) {
            tellSource(RULED_OUT, sourceShard, source);
            return;
        }
        int node = nodes.find(state, zone);
        if (node == NONE) {
            pool.retain(zone);
            node = nodes.add(state, zone);
            untested.addInt(node);
        }
        nodes.addEdge(sourceShard, source, node);
    }

    /** Takes the next node to expand, or returns {@link OpenNodes#NONE}. */
    int nextToExpand() {
        while (!waiting.isEmpty()) {
            int node = waiting.popInt();
            if (!covering.isIncludedInLaterNode(node)) {
                return node;
            }
            covering.remove(node);
            untested.addInt(node);
        }
        return NONE;
    }

    /** A node in which a maximal run may end counts one more successor, so that it is never ruled out or peeled. */
    void noteExpanded(int node, int successors, boolean runMayEnd) {
        nodes.set(node, Field.OPEN_SUCCESSORS, successors + (runMayEnd ? 1 : 0) + 1);
        onMessage(RULED_OUT, node);
    }

    void onMessage(int kind, int node) {
        if (kind == PEELED) {
            if (nodes.addTo(node, Field.UNPEELED_SUCCESSORS, -1) == 0) {
                peeled.addInt(node);
            }
        } else if (nodes.addTo(node, Field.OPEN_SUCCESSORS, -1) == 0) {
            pool.retain(nodes.get(node, Field.ZONE));
            unstored.writeInt(nodes.get(node, Field.STATE));
            unstored.writeInt(nodes.get(node, Field.ZONE));
            ruledOut.addInt(node);
        }
    }

    private void tellSource(int kind, int sourceShard, int source) {
        if (source < 0) {
            return;
        }
        if (sourceShard == shard) {
            onMessage(kind, source);
        } else {
            buffers.to(sourceShard).writeInt(kind);
            buffers.to(sourceShard).writeInt(source);
            unsentMessages++;
        }
    }

    private void tellSources(int kind, int node) {
        for (int edge = nodes.firstEdgeTo(node); edge != NONE; edge = nodes.nextEdge(edge)) {
            tellSource(kind, nodes.sourceShardOf(edge), nodes.sourceOf(edge));
        }
    }

    /** Draws all conclusions that this shard can draw alone. */
    void finishRound() {
        propagate();
        storeRuledOutZones();
        testNewNodes();
        propagate();
    }

    private void propagate() {
        while (!peeled.isEmpty()) {
            tellSources(PEELED, peeled.popInt());
        }
        while (!ruledOut.isEmpty()) {
            int node = ruledOut.popInt();
            tellSources(RULED_OUT, node);
            covering.takeCoveredBy(node, ruledOut);
            covering.remove(node);
            pool.release(nodes.get(node, Field.ZONE));
            nodes.remove(node);
        }
    }

    private void storeRuledOutZones() {
        InsertBatch batch = store.batch();
        while (unstored.hasRemaining()) {
            int state = unstored.readInt();
            int zone = unstored.readInt();
            batch.add(state, zone);
            pool.release(zone);
        }
        unstored.clear();
        store.addAll();
        batch.clear();
    }

    private void testNewNodes() {
        InsertBatch batch = store.batch();
        for (int at = 0; at < untested.size(); at++) {
            batch.add(nodes.get(untested.getInt(at), Field.STATE), nodes.get(untested.getInt(at), Field.ZONE));
        }
        store.discardCovered();
        for (int at = 0; at < untested.size(); at++) {
            int node = untested.getInt(at);
            candidate.set(batch.key(at), batch.zoneNumber(at));
            if (!batch.isActive(at)) {
                ruledOut.addInt(node);
            } else if (!covering.coverOrAdd(node, candidate)) {
                waiting.addInt(node);
            }
        }
        untested.clear();
        batch.clear();
    }

    /** The messages that were written so far have been flushed. */
    void noteFlushed() {
        unsentMessages = 0;
    }

    void uncoverAll() {
        covering.uncoverAll(untested);
    }

    /** No shard may have a message to send or a node to test, and none may expand until the check has ended. */
    void beginCycleCheck() {
        for (int node = nodes.firstFrom(0); node != NONE; node = nodes.firstFrom(node + 1)) {
            nodes.set(node, Field.UNPEELED_SUCCESSORS, nodes.get(node, Field.OPEN_SUCCESSORS));
            if (!isUnpeeled(node)) {
                peeled.addInt(node);
            }
        }
    }

    /** After a cycle check, whether a maximal path starts in the node. */
    boolean isUnpeeled(int node) {
        return nodes.get(node, Field.UNPEELED_SUCCESSORS) > 0;
    }

    /** After a cycle check, an edge from a start to an unpeeled node, or {@link OpenNodes#NONE}. */
    int edgeFromStartToUnpeeled() {
        for (int node = nodes.firstFrom(0); node != NONE; node = nodes.firstFrom(node + 1)) {
            for (int edge = nodes.firstEdgeTo(node); edge != NONE && isUnpeeled(node); edge = nodes.nextEdge(edge)) {
                if (nodes.sourceOf(edge) < 0) {
                    return edge;
                }
            }
        }
        return NONE;
    }

    /** Removes all nodes without ruling them out. No shard may have a message to send. */
    void clear() {
        for (int node = NONE; nodes.size() > 0; ) {
            node = nodes.firstFrom(node + 1);
            covering.takeCoveredBy(node, untested);
            covering.remove(node);
            pool.release(nodes.get(node, Field.ZONE));
            nodes.remove(node);
        }
        untested.clear();
        waiting.clear();
    }

    void addTo(LivenessCounts counts) {
        counts.openNodes += nodes.size();
        counts.coveredNodes += covering.coveredCount();
        counts.unexpanded += waiting.size() + untested.size();
        counts.unsentMessages += unsentMessages;
    }

    long bytes() {
        return nodes.bytes() + covering.bytes() + (long) Integer.BYTES * (waiting.capacity() + untested.capacity());
    }
}
