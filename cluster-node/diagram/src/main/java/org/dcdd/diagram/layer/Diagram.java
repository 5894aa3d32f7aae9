package org.dcdd.diagram.layer;

import java.util.Arrays;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.MinimalConstraints;

/**
 * The top of a chain of layers, in terms of zones and roots: it writes the requests and reads the answers. Ask for any
 * number of operations of one kind, {@link #run} them, and take their results in the same order.
 */
public final class Diagram {
    /** The result of a strict union that was over its budget. */
    public static final long GAVE_UP = -1;

    private static final int BUDGET_PER_CONSTRAINT = 4;
    private static final int BUDGET_BASE = 8;

    private final LayerChain chain;
    private final TypeOrder types;
    private final MinimalConstraints minimizer;
    private final Constraints minimal = new Constraints();
    private final ZonePath path = new ZonePath();
    private final Batch request = new Batch();
    private final Batch answer = new Batch();
    private long bytes;

    /** How a zone is added to a root. */
    public enum Union {
        /** Keeps the intervals disjoint, whatever it costs. */
        STRICT,
        /** Keeps them disjoint, but gives up if that visits many more nodes than the zone has constraints. */
        BUDGETED,
        /** Adds one path and splits nothing. The root must not be tested as a strict one afterwards. */
        OVERLAPPING
    }

    public Diagram(int dimension, LayerChain chain) {
        this.chain = chain;
        this.types = new TypeOrder(dimension);
        this.minimizer = new MinimalConstraints(dimension);
    }

    /** Asks whether either root includes the zone. A yes is certain; a no is, only for zones that were added whole. */
    public void askInclusion(long strictRoot, long overlappingRoot, Dbm zone) {
        request.writeInt(1);
        request.writeLong(strictRoot);
        request.writeInt(1);
        request.writeLong(overlappingRoot);
        types.writeIntervals(zone, request);
    }

    public void askUnion(long root, Dbm zone, Union kind) {
        minimizer.find(zone, minimal);
        path.set(minimal, types);
        request.writeInt(
                switch (kind) {
                    case STRICT -> Integer.MAX_VALUE;
                    case BUDGETED -> BUDGET_PER_CONSTRAINT * path.length() + BUDGET_BASE;
                    case OVERLAPPING -> UnionStep.OVERLAPPING;
                });
        path.writeTo(request, 0);
        request.writeInt(1);
        request.writeLong(root);
    }

    /** Sends what has been asked, if anything, and waits for the answers. */
    public void run(Operation operation) {
        answer.clear();
        if (request.hasRemaining()) {
            chain.run(operation, request, answer);
            request.clear();
            if (operation == Operation.UNION) {
                bytes += answer.readLong();
            }
        }
    }

    public boolean takeInclusion() {
        return answer.readInt() == IncludeStep.INCLUDED;
    }

    /** The new root, or {@link #GAVE_UP}. */
    public long takeUnion() {
        return answer.readInt() == UnionStep.DONE ? answer.readLong() : GAVE_UP;
    }

    /** Frees every node that these roots do not reach, and replaces each root with its new reference. */
    public void collect(long[] roots) {
        request.writeInt(roots.length);
        for (long root : roots) {
            request.writeLong(root);
        }
        run(Operation.COLLECT);
        bytes = answer.readLong();
        Arrays.setAll(roots, index -> answer.readLong());
    }

    /** The bytes that all layers hold, garbage included. */
    public long bytes() {
        return bytes;
    }
}
