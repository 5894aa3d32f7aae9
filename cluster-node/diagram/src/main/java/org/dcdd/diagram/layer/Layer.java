package org.dcdd.diagram.layer;

import static java.util.Objects.requireNonNull;

import java.util.function.LongConsumer;
import org.agrona.collections.Int2ObjectHashMap;
import org.dcdd.diagram.memory.IntArena;
import org.jspecify.annotations.Nullable;

/**
 * The owner of a contiguous range of types: their nodes and their unique tables. It knows nothing of its neighbours.
 * Work reaches it as a {@link LayerStep}, and whoever hosts it carries the batches. A layer that owns every type is a whole
 * diagram.
 *
 * <p>Inclusions and unions may be under way together, on several threads. Any other step must be alone.
 */
public final class Layer {
    private final int position;
    private final int layerCount;
    private final EdgeBuffer scratch = new EdgeBuffer();
    private NodeFormat format = NodeFormat.PACKED;
    private TypeRange range = new TypeRange(0, 0);
    /** By type. A level exists only while it has nodes. */
    private @Nullable Level[] levels = {};

    private long bytes;
    private LongConsumer guard = held -> {};
    private LayerExtension tenant = LayerExtension.NONE;

    /** By type, the number that each node of another diagram has got here. A collection voids them. */
    final Int2ObjectHashMap<IntArena> imported = new Int2ObjectHashMap<>();

    /** The layer at a position in a chain, counted from the top. It owns nothing until it is opened. */
    public Layer(int position, int layerCount) {
        this.position = position;
        this.layerCount = layerCount;
    }

    /**
     * Lets unions be broken off, since a single strict one can take any time and memory.
     *
     * @param newGuard often hears the bytes of the layer and of the union under way, and may throw a {@link ChainFailure}
     */
    public Layer guardedBy(LongConsumer newGuard) {
        guard = newGuard;
        return this;
    }

    public void letTo(LayerExtension newTenant) {
        tenant = newTenant;
    }

    LayerExtension tenant() {
        return tenant;
    }

    void checkIn(long draftBytes) {
        guard.accept(bytes + draftBytes);
    }

    /** A step that can be used again and again. */
    public LayerStep newStep(LayerOperation operation) {
        return switch (operation) {
            case INCLUDE -> new IncludeStep(this);
            case UNION -> new UnionStep(this);
            case COLLECT, COLLECT_ALONE -> new CollectStep(this);
            case OPEN -> new OpenStep(this);
            case SURVEY -> new LevelSizesStep(this);
            case MOVE -> new MoveStep(this);
            case EXPORT -> new ExportStep(this);
            case IMPORT -> new ImportStep(this);
            case APPLY, PLANT, WALK, COUNT, GAUGE -> tenant.newStep(operation);
        };
    }

    public TypeRange range() {
        return range;
    }

    /** The bytes of the nodes and the unique tables. */
    public long bytes() {
        return bytes;
    }

    /** Drops all nodes, and takes an even share of the types. */
    void open(int typeCount, NodeFormat newFormat) {
        format = newFormat;
        range = TypeRange.split(typeCount, layerCount).get(position);
        levels = new Level[typeCount];
        bytes = 0;
        imported.clear();
        tenant.opened();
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

    /** Whether a reference that has come down this far is to a node here, and not to a later one or a terminal. */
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
        return new Level(type, format, scratch, expectedNodes);
    }

    void setLevel(int type, @Nullable Level level) {
        Level old = levels[type];
        bytes += (level == null ? 0 : level.bytes()) - (old == null ? 0 : old.bytes());
        levels[type] = level;
    }

    /** The canonical reference for a node whose children are canonical. Threads take the layer's lock to call it. */
    long makeNode(int type, EdgeBuffer edges) {
        if (edges.isTrivial()) {
            return edges.child(0);
        }
        Level level = levels[type];
        if (level == null) {
            level = newLevel(type, 0);
            setLevel(type, level);
        }
        long before = level.bytes();
        int node = level.intern(edges);
        bytes += level.bytes() - before;
        return NodeRef.of(type, node);
    }
}
