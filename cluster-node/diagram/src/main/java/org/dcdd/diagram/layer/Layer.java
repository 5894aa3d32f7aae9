package org.dcdd.diagram.layer;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The owner of a contiguous range of types: their nodes and their unique tables. It knows nothing of its neighbours.
 * Work reaches it as a {@link Step}, and whoever hosts it carries the batches. A layer that owns every type is a whole
 * diagram.
 */
public final class Layer {
    private final int typeCount;
    private final TypeRange range;

    /** A level exists only while it has nodes. */
    private final @Nullable Level[] levels;

    private long bytes;

    public Layer(TypeOrder types, TypeRange range) {
        this.typeCount = types.count();
        this.range = range;
        this.levels = new Level[range.size()];
    }

    /** A step that can be used again and again. No other step may be under way while a collection is. */
    public Step newStep(Operation operation) {
        return switch (operation) {
            case INCLUDE -> new IncludeStep(this);
            case UNION -> new UnionStep(this);
            case COLLECT -> new CollectStep(this);
        };
    }

    public TypeRange range() {
        return range;
    }

    public long nodeCount() {
        return Arrays.stream(levels)
                .filter(Objects::nonNull)
                .mapToLong(Level::nodeCount)
                .sum();
    }

    /** The bytes of the nodes and the unique tables. */
    public long bytes() {
        return bytes;
    }

    int typeCount() {
        return typeCount;
    }

    /** Whether a reference that has come down this far is to a node here, and not to a later one or a terminal. */
    boolean owns(long ref) {
        return Ref.type(ref) < range.end();
    }

    Level levelOf(long ref) {
        return requireNonNull(level(Ref.type(ref)), "a reference to a level without nodes");
    }

    @Nullable
    Level level(int type) {
        return levels[type - range.first()];
    }

    /** The canonical reference for a node whose children are canonical. */
    long makeNode(int type, Edges edges) {
        if (edges.isTrivial()) {
            return edges.child(0);
        }
        Level level = level(type);
        if (level == null) {
            level = new Level();
            levels[type - range.first()] = level;
        } else {
            bytes -= level.bytes();
        }
        int address = level.intern(edges);
        bytes += level.bytes();
        return Ref.of(type, address);
    }

    /** Ends a collection. */
    void compact() {
        bytes = 0;
        for (int index = 0; index < levels.length; index++) {
            Level level = levels[index];
            if (level != null) {
                level.compact();
                if (level.nodeCount() == 0) {
                    levels[index] = null;
                } else {
                    bytes += level.bytes();
                }
            }
        }
    }
}
