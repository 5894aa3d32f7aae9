package org.dcdd.engine.zones.search;

import static org.dcdd.engine.zones.search.OpenNodes.NONE;

import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.engine.zones.search.OpenNodes.Field;

/**
 * Tracks which open nodes of a {@link LivenessShard} include others. A covered node is not expanded, and is ruled out
 * with the node that covers it. That node may in turn be waiting for the covered one, as on a loop whose zones shrink.
 * Covering therefore never closes a cycle, and {@link #uncoverAll} undoes it when nothing else is left to do.
 */
final class CoveringNodes {
    private static final int NODE = 0;

    private final OpenNodes nodes;
    private final ZonePool pool;
    private final int dimension;

    /** The nodes that may cover. One that a later node includes keeps its entry, but without a zone. */
    private SubsumptionIndex index;

    private long coveredCount;

    CoveringNodes(OpenNodes nodes, ZonePool pool, int dimension) {
        this.nodes = nodes;
        this.pool = pool;
        this.dimension = dimension;
        this.index = SubsumptionIndex.byInclusion(pool, dimension, NODE + 1);
    }

    /** Returns whether another node covers this one, whose zone is the candidate. If not, it may cover others. */
    boolean coverOrAdd(int node, CandidateZone candidate) {
        int entry = index.entryThatSubsumes(candidate);
        if (entry != SubsumptionIndex.NONE) {
            int covering = index.payload(entry, NODE);
            nodes.set(node, Field.NEXT_COVERED, nodes.get(covering, Field.FIRST_COVERED));
            nodes.set(covering, Field.FIRST_COVERED, node);
            coveredCount++;
            return true;
        }
        index.dropCoveredBy(candidate);
        entry = index.add(candidate);
        index.setPayload(entry, NODE, node);
        nodes.set(node, Field.ENTRY, entry);
        return false;
    }

    /** Whether a node that was added later includes this one, which must have been added. */
    boolean isIncludedInLaterNode(int node) {
        return index.zoneOf(nodes.get(node, Field.ENTRY)) == SubsumptionIndex.NONE;
    }

    /** From now on the node covers no further nodes. */
    void remove(int node) {
        int entry = nodes.get(node, Field.ENTRY);
        if (entry != NONE) {
            index.setPayload(entry, NODE, NONE);
            index.free(entry);
            nodes.set(node, Field.ENTRY, NONE);
        }
    }

    /** Moves the nodes that this one covers directly to a list. */
    void takeCoveredBy(int node, IntArrayList into) {
        for (int covered = nodes.get(node, Field.FIRST_COVERED);
                covered != NONE;
                covered = nodes.get(covered, Field.NEXT_COVERED)) {
            into.addInt(covered);
            coveredCount--;
        }
        nodes.set(node, Field.FIRST_COVERED, NONE);
    }

    /**
     * Moves all covered nodes to a list. The nodes that were added so far cover no more, so the largest of the listed
     * ones will be expanded. Every open node must be expanded or covered.
     */
    void uncoverAll(IntArrayList into) {
        int first = into.size();
        for (int entry = 0; entry < index.entryLimit(); entry++) {
            int node = index.payload(entry, NODE);
            if (node != NONE) {
                takeCoveredBy(node, into);
                remove(node);
            }
        }
        for (int at = first; at < into.size(); at++) {
            takeCoveredBy(into.getInt(at), into);
        }
        // With a new index, the next call takes time only for the nodes that are added until then.
        index = SubsumptionIndex.byInclusion(pool, dimension, NODE + 1);
    }

    long coveredCount() {
        return coveredCount;
    }

    long bytes() {
        return index.bytes();
    }
}
