package org.dcdd.diagram.layer;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.agrona.collections.Int2ObjectHashMap;
import org.dcdd.diagram.memory.IntArena;
import org.jspecify.annotations.Nullable;

/**
 * A horizontal slice of a diagram: the nodes and unique tables of a contiguous range of types. A layer does not know
 * its neighbours. It works through {@link LayerStep}s, whose requests and answers a {@link LayerChain} delivers.
 *
 * <p>Inclusion tests and unions may run concurrently, on several threads. Any other step must run alone.
 */
public final class Layer {
    private final int position;
    private final int layerCount;
    private final AtomicLong bytes = new AtomicLong();
    private final LongConsumer countGrowth = this::addBytes;
    private NodeFormat format = NodeFormat.PACKED;
    private TypeRange range = new TypeRange(0, 0);
    /** The level of each type, or null where there are no nodes. */
    private @Nullable Level[] levels = {};

    private LongConsumer memoryCheck = held -> {};
    private LayerExtension extension = LayerExtension.NONE;

    /** The threads that a collection may use. */
    ParallelLoop threads = ParallelLoop.SEQUENTIAL;

    /** For each type, the number here of each node that was imported. A collection clears the map. */
    final Int2ObjectHashMap<IntArena> imported = new Int2ObjectHashMap<>();

    /** Creates the layer at a position in a chain, counted from the top. It owns no types until it is opened. */
    public Layer(int position, int layerCount) {
        this.position = position;
        this.layerCount = layerCount;
    }

    /**
     * Sets a check that often gets the bytes of the layer and of the running union, and may abort that union with a
     * {@link ChainFailure}. A single strict union can take any amount of time and memory.
     */
    public Layer withMemoryCheck(LongConsumer check) {
        memoryCheck = check;
        return this;
    }

    public void setExtension(LayerExtension newExtension) {
        extension = newExtension;
    }

    LayerExtension extension() {
        return extension;
    }

    void checkMemory(long draftBytes) {
        memoryCheck.accept(bytes() + draftBytes);
    }

    /** Creates a reusable step that carries out this layer's part of an operation. */
    public LayerStep newStep(LayerOperation operation) {
        return switch (operation) {
            case INCLUDE -> new IncludeStep(this);
            case UNION -> new UnionStep(this);
            case COLLECT, COLLECT_ALONE -> new CollectStep(this);
            case OPEN -> new DownwardStep<>(() -> this, LayerMaintenance::openLayer);
            case LEVEL_SIZES -> new DownwardStep<>(() -> this, LevelSizes::measureLayer);
            case MOVE -> new MoveStep(this);
            case EXPORT -> new DownwardStep<>(() -> this, DiagramSnapshot::exportNodes);
            case IMPORT -> new ImportStep(this);
            case APPLY, MAKE_NODES, WALK, COUNT, MEMORY_CHECK -> extension.newStep(operation);
        };
    }

    public TypeRange range() {
        return range;
    }

    /** Returns the bytes of the nodes and the unique tables. */
    public long bytes() {
        return bytes.get();
    }

    /** Drops all nodes, and takes an even share of the types. */
    void open(int typeCount, NodeFormat newFormat) {
        format = newFormat;
        range = TypeRange.evenShare(typeCount, layerCount, position);
        levels = new Level[typeCount];
        bytes.set(0);
        imported.clear();
        extension.opened();
    }

    public int position() {
        return position;
    }

    public boolean isBottom() {
        return position == layerCount - 1;
    }

    int typeCount() {
        return levels.length;
    }

    void setRange(int first, int end) {
        range = new TypeRange(first, end);
    }

    /** Tells whether a reference points into this layer. It must not point into a layer above. */
    boolean owns(long ref) {
        return NodeRef.type(ref) < range.end();
    }

    void read(long ref, EdgeBuffer edges) {
        requireNonNull(levels[NodeRef.type(ref)], "a reference to a level without nodes")
                .read(NodeRef.index(ref), edges);
    }

    @Nullable
    Level level(int type) {
        return levels[type];
    }

    int nodeCount(int type) {
        Level level = levels[type];
        return level == null ? 0 : level.nodeCount();
    }

    Level newLevel(int type, int expectedNodes) {
        return new Level(type, format, expectedNodes);
    }

    void setLevel(int type, @Nullable Level level) {
        Level old = levels[type];
        addBytes((level == null ? 0 : level.bytes()) - (old == null ? 0 : old.bytes()));
        levels[type] = level;
    }

    void addBytes(long added) {
        bytes.addAndGet(added);
    }

    /** Returns the unique node with these edges and reduced children. */
    long makeNode(int type, EdgeBuffer edges) {
        return makeNode(type, edges, countGrowth);
    }

    /** @param growth hears of the bytes that this call adds, and must pass them to {@link #addBytes} */
    long makeNode(int type, EdgeBuffer edges, LongConsumer growth) {
        if (edges.isRedundant()) {
            return edges.child(0);
        }
        // A level is safe to use however a thread came to see it, since it reaches its contents through final fields.
        Level level = levels[type];
        return NodeRef.of(type, (level == null ? firstLevel(type) : level).intern(edges, growth));
    }

    private synchronized Level firstLevel(int type) {
        Level level = levels[type];
        if (level == null) {
            level = newLevel(type, 0);
            setLevel(type, level);
        }
        return level;
    }
}
