package org.dcdd.diagram.layer;

import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.MinimalConstraints;
import org.jspecify.annotations.Nullable;

/**
 * A clock difference diagram (CDD): turns operations on zones and roots into requests to a {@link LayerChain}. Ask for
 * any number of operations of one kind, call {@link #finish}, and take the results in the same order. A long request is
 * sent in slices while it is still being written, so that all layers work at once.
 */
public final class ZoneDiagram {
    /** The result of a {@link Union#BUDGETED} union that exceeded its budget. */
    public static final long GAVE_UP = -1;

    public static final int MAX_ZONES_PER_UNION = PathBatch.MAX_PATHS;

    private static final int BUDGET_PER_CONSTRAINT = 4;
    private static final int BUDGET_PER_ZONE = 8;
    private static final int SLICE_WORDS = 1 << 16;

    private final int dimension;
    private final LayerChain chain;
    final TypeOrder types;
    private final LayerMaintenance maintenance;
    private final MinimalConstraints minimizer;
    private final Constraints minimal = new Constraints();
    private final PathBatch pathBatch = new PathBatch();
    private final WordBuffer request = new WordBuffer();
    private final WordBuffer answers = new WordBuffer();
    private @Nullable LayerOperation pendingOperation;
    private long growth;

    /** How zones are added to a root. */
    public enum Union {
        /** Keeps each node's intervals disjoint, whatever that costs. */
        STRICT,
        /** Keeps the intervals disjoint, but gives up on visiting many more nodes than the zones have constraints. */
        BUDGETED,
        /** Adds one path for each zone and splits nothing. The root must not be tested as a strict one afterwards. */
        OVERLAPPING
    }

    private ZoneDiagram(int dimension, LayerChain chain) {
        this.dimension = dimension;
        this.chain = chain;
        this.types = new TypeOrder(dimension);
        this.maintenance = new LayerMaintenance(chain, types.count());
        this.minimizer = new MinimalConstraints(dimension);
    }

    /** Opens an empty diagram. On a shared chain, no user may use it before the leading user's call has returned. */
    public static ZoneDiagram open(int dimension, NodeFormat format, LayerChain chain) {
        ZoneDiagram diagram = new ZoneDiagram(dimension, chain);
        if (chain.sharing().leads()) {
            diagram.maintenance.open(format);
        }
        return diagram;
    }

    public int dimension() {
        return dimension;
    }

    /** Returns the same diagram for use by another thread. */
    public ZoneDiagram branch() {
        return new ZoneDiagram(dimension, chain.branch());
    }

    /** Asks whether either root includes the zone. Yes is always right; no may be wrong if several zones cover it. */
    public void askInclusion(long strictRoot, long overlappingRoot, Dbm zone) {
        begin(LayerOperation.INCLUDE);
        request.writeInt(1);
        request.writeLong(strictRoot);
        request.writeInt(1);
        request.writeLong(overlappingRoot);
        types.writeIntervals(zone, request);
    }

    /** Queues a zone for the next {@link #askUnion}. */
    public void queueForUnion(Dbm zone) {
        minimizer.find(zone, minimal);
        pathBatch.add(minimal, types);
    }

    public void askUnion(long root, Union kind) {
        begin(LayerOperation.UNION);
        int paths = pathBatch.seal();
        request.writeInt(
                switch (kind) {
                    case STRICT -> Integer.MAX_VALUE;
                    case BUDGETED ->
                        BUDGET_PER_CONSTRAINT * pathBatch.length() + BUDGET_PER_ZONE * Integer.bitCount(paths);
                    case OVERLAPPING -> UnionStep.OVERLAPPING;
                });
        pathBatch.writeTo(request, 0, paths);
        request.writeInt(1);
        request.writeLong(root);
        request.writeInt(paths);
    }

    private void begin(LayerOperation operation) {
        if (pendingOperation == null) {
            answers.clear();
            pendingOperation = operation;
        } else if (request.size() >= SLICE_WORDS) {
            sendSlice(operation);
        }
    }

    private void sendSlice(LayerOperation operation) {
        chain.send(operation, request, answers);
        request.clear();
    }

    /** Waits for the answers to everything that has been asked. */
    public void finish() {
        if (pendingOperation != null) {
            sendSlice(pendingOperation);
            pendingOperation = null;
            chain.await(answers);
        }
    }

    public boolean takeInclusion() {
        return answers.readInt() == IncludeStep.INCLUDED;
    }

    /** Returns the next union's new root, or {@link #GAVE_UP}. */
    public long takeUnion() {
        if (answers.readInt() == UnionStep.GAVE_UP) {
            return GAVE_UP;
        }
        long root = answers.readLong();
        growth += answers.readLong();
        return root;
    }

    /** Returns the total bytes that this thread's unions have added to the layers. */
    public long growth() {
        return growth;
    }

    /** See {@link LayerChain#collectOn}. */
    public void collectOn(ParallelLoop threads) {
        chain.collectOn(threads);
    }

    /** Frees the nodes that no user's roots reach, updates the roots in place, and returns the bytes still held. */
    public long collect(long[] roots) {
        return maintenance.collect(LayerOperation.COLLECT, roots);
    }

    /** Returns the size of each layer, from the top down. */
    public List<LayerUsage> usage() {
        LevelSizes sizes = maintenance.measureLevels();
        return sizes.layers(range -> IntStream.range(range.first(), range.end())
                .filter(type -> sizes.nodesOf(type) > 0)
                .mapToObj(type -> new TypeUsage(
                        types.largerOf(type), types.smallerOf(type), sizes.nodesOf(type), sizes.bytesOf(type)))
                .toList());
    }

    LayerMaintenance maintenance() {
        return maintenance;
    }

    /** Returns the bytes of the layers that run on the caller's own threads. */
    public long localBytes() {
        return chain.localBytes();
    }

    /** Moves levels between layers, if that clearly evens out their use of their budgets. */
    public void balance() {
        if (chain.sharing().budgets().size() > 1) {
            maintenance.balance(maintenance.measureLevels());
        }
    }
}
