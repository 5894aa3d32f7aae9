package org.dcdd.diagram.layer;

import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Tests whether zones, given as closed DBMs, are included in diagrams, interval by interval. In a strict diagram every
 * path that meets the zone must lead to true. In an overlapping diagram some path must contain the whole zone. Either
 * is enough. A <em>frontier</em> is the set of nodes at which the layer above has stopped.
 *
 * <pre>
 * request: for each zone   the strict frontier: a count, or FAILED, and references that must all include the zone
 *                          the overlapping frontier: a count, and references of which one must include it
 *                          low and high for each type, from the receiving layer's first on
 * answer:  for each zone   INCLUDED or EXCLUDED
 * </pre>
 */
final class IncludeStep implements LayerStep {
    static final int EXCLUDED = 0;
    static final int INCLUDED = 1;
    private static final int FORWARDED = 2;
    private static final int FAILED = -1;

    private final Layer layer;
    private final WordBuffer outcomes = new WordBuffer();
    private final EdgeBuffer edges = new EdgeBuffer();
    private final Walk strict = new Walk();
    private final Walk overlapping = new Walk();

    IncludeStep(Layer layer) {
        this.layer = layer;
    }

    @Override
    public boolean descend(WordBuffer request, WordBuffer forwarded) {
        outcomes.clear();
        while (request.hasRemaining()) {
            outcomes.writeInt(test(request, forwarded));
        }
        return forwarded.hasRemaining();
    }

    @Override
    public void ascend(WordBuffer answerFromBelow, WordBuffer answer) {
        while (outcomes.hasRemaining()) {
            int outcome = outcomes.readInt();
            answer.writeInt(outcome == FORWARDED ? answerFromBelow.readInt() : outcome);
        }
    }

    private int test(WordBuffer request, WordBuffer forwarded) {
        int strictCount = request.readInt();
        strict.start(request, strictCount);
        overlapping.start(request, request.readInt());
        TypeRange range = layer.range();
        // The index at which the interval of type 0 would be, had the layers above not removed theirs.
        int intervals = request.skip(2 * (layer.typeCount() - range.first())) - 2 * range.first();

        boolean strictMayHold = strictCount != FAILED && noPathEscapes(request, intervals);
        if ((strictMayHold && strict.frontier.size() == 0) || somePathContains(request, intervals)) {
            return INCLUDED;
        }
        if (!strictMayHold && overlapping.frontier.size() == 0) {
            return EXCLUDED;
        }
        if (strictMayHold) {
            strict.writeFrontier(forwarded);
        } else {
            forwarded.writeInt(FAILED);
        }
        overlapping.writeFrontier(forwarded);
        forwarded.write(request, intervals + 2 * range.end(), 2 * (layer.typeCount() - range.end()));
        return FORWARDED;
    }

    private boolean noPathEscapes(WordBuffer zone, int intervals) {
        while (!strict.reachedFalse && strict.hasNext()) {
            long ref = strict.next();
            layer.read(ref, edges);
            int uncovered = zone.intAt(intervals + 2 * NodeRef.type(ref));
            int high = zone.intAt(intervals + 2 * NodeRef.type(ref) + 1);

            for (int edge = 0; edge < edges.size() && uncovered < high && edges.low(edge) <= uncovered; edge++) {
                if (edges.high(edge) > uncovered) {
                    uncovered = edges.high(edge);
                    strict.reach(edges.child(edge));
                }
            }
            if (uncovered < high) {
                return false;
            }
        }
        return !strict.reachedFalse;
    }

    private boolean somePathContains(WordBuffer zone, int intervals) {
        while (!overlapping.reachedTrue && overlapping.hasNext()) {
            long ref = overlapping.next();
            layer.read(ref, edges);
            int low = zone.intAt(intervals + 2 * NodeRef.type(ref));
            int high = zone.intAt(intervals + 2 * NodeRef.type(ref) + 1);

            for (int edge = 0; edge < edges.size() && edges.low(edge) <= low; edge++) {
                if (edges.high(edge) >= high) {
                    overlapping.reach(edges.child(edge));
                }
            }
        }
        return overlapping.reachedTrue;
    }

    /** A depth-first traversal that visits each node of this layer once, and collects the frontier below it. */
    private final class Walk {
        private final PairTable seen = new PairTable();
        private final PairTable frontier = new PairTable();
        private final IntArrayList unvisited = new IntArrayList();
        private boolean reachedTrue;
        private boolean reachedFalse;

        void start(WordBuffer request, int count) {
            seen.clear();
            frontier.clear();
            unvisited.clear();
            reachedTrue = false;
            reachedFalse = false;
            for (int index = 0; index < count; index++) {
                reach(request.readLong());
            }
        }

        void reach(long ref) {
            if (layer.owns(ref)) {
                int next = seen.size();
                if (seen.intern(ref, 0) == next) {
                    unvisited.pushInt(next);
                }
            } else if (ref == NodeRef.TRUE) {
                reachedTrue = true;
            } else if (ref == NodeRef.FALSE) {
                reachedFalse = true;
            } else {
                frontier.intern(ref, 0);
            }
        }

        boolean hasNext() {
            return !unvisited.isEmpty();
        }

        long next() {
            return seen.first(unvisited.popInt());
        }

        void writeFrontier(WordBuffer forwarded) {
            forwarded.writeInt(frontier.size());
            for (int index = 0; index < frontier.size(); index++) {
                forwarded.writeLong(frontier.first(index));
            }
        }
    }
}
