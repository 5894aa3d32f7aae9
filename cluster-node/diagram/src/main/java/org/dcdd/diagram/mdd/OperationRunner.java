package org.dcdd.diagram.mdd;

import java.util.Arrays;
import java.util.BitSet;
import org.dcdd.diagram.layer.Layer;
import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.layer.MddTables;
import org.dcdd.diagram.layer.TypeRange;
import org.dcdd.diagram.memory.WordBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the MDD operations of one layer, and owns their frames and operation caches. It also caches the first level of
 * the next layer, to avoid sending that layer the same request twice.
 */
final class OperationRunner {
    /** One level's cache may take the layer's limit divided by this. */
    private static final int LEVELS_PER_LIMIT = 4;

    private static final int WAITS_PER_MEMORY_CHECK = 16;

    /** Reading this many edges takes about as long as the rest of a call. */
    private static final int EDGES_PER_CALL = 16;

    /** Why {@link #run} has returned. */
    enum Halt {
        /** The topmost call has its {@link #result}. */
        DONE,
        /** The deepest call belongs to the next layer. */
        BORDER,
        /** The fuel is used up, or the layer is over its limit. */
        PAUSE,
        /** The deepest firing has met a fault of the model. */
        FAULT
    }

    /** The frame, cache and operations of one level. */
    private final class LevelContext {
        final CallFrame frame;
        final OperationCache cache = new OperationCache();
        final UnionOperation union;
        final FireOperation firing;
        final MinimumOperation minimum;

        LevelContext(int level) {
            frame = new CallFrame(level);
            union = new UnionOperation(OperationRunner.this, frame);
            firing = new FireOperation(OperationRunner.this, frame);
            minimum = new MinimumOperation(OperationRunner.this, frame);
            cacheBytes += cache.bytes();
        }

        LevelOperation operation() {
            return frame.opcode == Opcode.UNITE ? union : frame.opcode == Opcode.MINIMUM ? minimum : firing;
        }
    }

    final Layer layer;
    final MddTables tables;
    final Relations relations;
    final BitSet firedEvents = new BitSet();

    /** The work allowed before the next pause. A call takes one unit, and more if its nodes have many edges. */
    long fuel;

    /** The number of calls started, here and below, since the last request from above. */
    long calls;

    long result;

    /** The level of the deepest call. */
    int depth;

    /** The bytes at which the layer pauses. */
    long limit = Long.MAX_VALUE;

    private final @Nullable LevelContext[] contexts;
    private long cacheBytes;

    /**
     * The bytes of the unfinished nodes in the frames that were resumed last, which return after a collection. Between
     * pauses such a node grows only together with the relations.
     */
    private long builderBytes;

    private long peakBytes;
    private long waits;

    OperationRunner(Layer layer, Relations relations) {
        this.layer = layer;
        this.tables = new MddTables(layer);
        this.relations = relations;
        this.contexts = new LevelContext[relations.levels()];
    }

    private LevelContext context(int level) {
        LevelContext context = contexts[level];
        if (context == null) {
            context = new LevelContext(level);
            contexts[level] = context;
        }
        return context;
    }

    long unite(int level, int one, int other) {
        if (one == other || one == CallFrame.EMPTY || other == CallFrame.EMPTY) {
            return Math.max(one, other);
        }
        return call(level, Opcode.UNITE, Math.min(one, other), Math.max(one, other));
    }

    long fire(int level, Opcode opcode, int relation, int node) {
        if (opcode == Opcode.SATURATE) {
            return level == contexts.length ? node : call(level, opcode, 0, node);
        }
        if (relations.top(relation) != Relations.TERMINAL) {
            return call(level, opcode, relation, node);
        }
        long outcome = relations.outcome(relation);
        return outcome == Relations.FAULT ? outcome : outcome == Relations.NOTHING ? CallFrame.EMPTY : node;
    }

    long minimum(int level, int measure, int node) {
        return relations.top(measure) == Relations.TERMINAL
                ? relations.outcome(measure)
                : call(level, Opcode.MINIMUM, measure, node);
    }

    private long call(int level, Opcode opcode, int operand, int node) {
        LevelContext context = context(level);
        long known = context.cache.get(CallFrame.key(opcode, operand, node));
        if (known != OperationCache.ABSENT) {
            return known;
        }
        calls++;
        fuel--;
        context.frame.begin(opcode, operand, node);
        enter(context);
        return CallFrame.PENDING;
    }

    private void enter(LevelContext context) {
        depth = context.frame.level;
        if (depth < layer.range().end()) {
            context.operation().begin();
        }
    }

    void read(int level, int node, MddEdges edges) {
        tables.read(level, node, edges);
        fuel -= edges.size() / EDGES_PER_CALL;
    }

    /** Reads the next frame of a request, and resumes it as the call on a level. */
    void resume(int level, WordBuffer in) {
        LevelContext context = context(level);
        builderBytes = level == layer.range().first() ? 0 : builderBytes;
        builderBytes += context.frame.readFrom(in, relations).builder.bytes();
        enter(context);
    }

    CallFrame frameAt(int level) {
        return context(level).frame;
    }

    /** Runs until it must halt. It pauses only after a pending call, so no result is on its way up at a pause. */
    Halt run() {
        TypeRange range = layer.range();
        while (depth >= range.first()) {
            if (depth == range.end()) {
                return Halt.BORDER;
            }
            LevelContext context = context(depth);
            long outcome = context.operation().advance();
            if (outcome == Relations.FAULT && context.frame.opcode != Opcode.MINIMUM) {
                return Halt.FAULT;
            } else if (outcome != CallFrame.PENDING) {
                finish(context, outcome);
            } else if (fuel <= 0 || (++waits % WAITS_PER_MEMORY_CHECK == 0 && bytes() > limit)) {
                return Halt.PAUSE;
            }
        }
        return Halt.DONE;
    }

    /** Takes the next layer's result. A union includes both its operands, so two further unions are cached too. */
    void finishBelow(long outcome) {
        LevelContext context = context(depth);
        CallFrame call = context.frame;
        if (call.opcode == Opcode.UNITE) {
            cacheAbsorption(context, call.operand, (int) outcome);
            cacheAbsorption(context, call.node, (int) outcome);
        }
        finish(context, outcome);
    }

    private void cacheAbsorption(LevelContext context, int part, int whole) {
        if (part != whole) {
            cacheResult(context, CallFrame.key(Opcode.UNITE, Math.min(part, whole), Math.max(part, whole)), whole);
        }
    }

    private void finish(LevelContext context, long outcome) {
        // A result of the layer's first level is cached by its caller, the layer above.
        if (depth-- > layer.range().first()) {
            cacheResult(context, context.frame.key(), outcome);
        }
        result = outcome;
    }

    private void cacheResult(LevelContext context, long key, long outcome) {
        cacheBytes -= context.cache.bytes();
        context.cache.put(key, outcome, limit / LEVELS_PER_LIMIT);
        cacheBytes += context.cache.bytes();
    }

    long bytes() {
        return layer.bytes() + cacheBytes + builderBytes + relations.bytes();
    }

    /** Updates the peak. Memory shrinks only at collections and moves, so a call before each of those is enough. */
    long peakBytes() {
        peakBytes = Math.max(peakBytes, bytes());
        return peakBytes;
    }

    /** Returns the bytes that move with a level: the cache of the level below it, and a share of the relations. */
    long bytesAt(int level) {
        LevelContext below = level + 1 < contexts.length ? contexts[level + 1] : null;
        return (below == null ? 0 : below.cache.bytes())
                + relations.bytes() / layer.range().size();
    }

    void clearCaches() {
        peakBytes();
        Arrays.fill(contexts, null);
        cacheBytes = 0;
        relations.forget();
    }
}
