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

    private static final int WAITS_PER_WEIGHING = 16;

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
        final FiringFrame frame;
        final OperationCache memo = new OperationCache();
        final UnionOperation uniting;
        final FireOperation firing;
        final MinimumOperation measuring;

        LevelContext(int level) {
            frame = new FiringFrame(level);
            uniting = new UnionOperation(OperationRunner.this, frame);
            firing = new FireOperation(OperationRunner.this, frame);
            measuring = new MinimumOperation(OperationRunner.this, frame);
            memoBytes += memo.bytes();
        }

        LevelOperation worker() {
            return frame.verb == Opcode.UNITE ? uniting : frame.verb == Opcode.LEAST ? measuring : firing;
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

    /** The bytes at which the layer pauses. */
    long limit = Long.MAX_VALUE;

    private final @Nullable LevelContext[] benches;
    private long memoBytes;

    /**
     * The bytes of the unfinished nodes in the frames that were resumed last, which return after a collection. Between
     * pauses such a node grows only together with the relations.
     */
    private long draftBytes;

    private long peakBytes;
    private long waits;

    /** The level of the deepest call. */
    private int depth;

    OperationRunner(Layer layer, Relations relations) {
        this.layer = layer;
        this.tables = new MddTables(layer);
        this.relations = relations;
        this.benches = new LevelContext[relations.levels()];
    }

    private LevelContext bench(int level) {
        LevelContext bench = benches[level];
        if (bench == null) {
            bench = new LevelContext(level);
            benches[level] = bench;
        }
        return bench;
    }

    long unite(int level, int one, int other) {
        if (one == other || one == OperationCall.EMPTY || other == OperationCall.EMPTY) {
            return Math.max(one, other);
        }
        return call(level, Opcode.UNITE, Math.min(one, other), Math.max(one, other));
    }

    long fire(int level, Opcode verb, int relation, int node) {
        if (verb == Opcode.SATURATE) {
            return level == benches.length ? node : call(level, verb, 0, node);
        }
        if (relations.top(relation) != Relations.SETTLED) {
            return call(level, verb, relation, node);
        }
        long outcome = relations.outcome(relation);
        return outcome == Relations.FAULT ? outcome : outcome == Relations.NOTHING ? OperationCall.EMPTY : node;
    }

    long least(int level, int measure, int node) {
        return relations.top(measure) == Relations.SETTLED
                ? relations.outcome(measure)
                : call(level, Opcode.LEAST, measure, node);
    }

    private long call(int level, Opcode verb, int operand, int node) {
        LevelContext bench = bench(level);
        long known = bench.memo.get(OperationCall.key(verb, operand, node));
        if (known != OperationCache.ABSENT) {
            return known;
        }
        calls++;
        fuel--;
        bench.frame.begin().set(verb, operand, node);
        enter(bench);
        return OperationCall.PENDING;
    }

    private void enter(LevelContext bench) {
        depth = bench.frame.level;
        if (depth < layer.range().end()) {
            bench.worker().begin();
        }
    }

    void read(int level, int node, MddEdges row) {
        tables.read(level, node, row);
        fuel -= row.size() / EDGES_PER_CALL;
    }

    void noteFired(int event) {
        firedEvents.set(event);
    }

    /** Reads the next frame of a request, and resumes it as the call on a level. */
    void takeUp(int level, WordBuffer in) {
        LevelContext bench = bench(level);
        draftBytes = level == layer.range().first() ? 0 : draftBytes;
        draftBytes += bench.frame.readFrom(in, relations).draft.bytes();
        enter(bench);
    }

    FiringFrame frameAt(int level) {
        return bench(level).frame;
    }

    int depth() {
        return depth;
    }

    /** Runs until it must halt. It pauses only after a pending call, so no result is on its way up at a pause. */
    Halt run() {
        TypeRange range = layer.range();
        while (depth >= range.first()) {
            if (depth == range.end()) {
                return Halt.BORDER;
            }
            LevelContext bench = bench(depth);
            long outcome = bench.worker().advance();
            if (outcome == Relations.FAULT && bench.frame.verb != Opcode.LEAST) {
                return Halt.FAULT;
            } else if (outcome != OperationCall.PENDING) {
                finish(bench, outcome);
            } else if (fuel <= 0 || (++waits % WAITS_PER_WEIGHING == 0 && bytes() > limit)) {
                return Halt.PAUSE;
            }
        }
        return Halt.DONE;
    }

    /** Takes the next layer's result. A union includes both its operands, so two further unions are cached too. */
    void finishBelow(long outcome) {
        LevelContext bench = bench(depth);
        FiringFrame call = bench.frame;
        if (call.verb == Opcode.UNITE) {
            predict(bench, call.operand, (int) outcome);
            predict(bench, call.node, (int) outcome);
        }
        finish(bench, outcome);
    }

    private void predict(LevelContext bench, int part, int whole) {
        if (part != whole) {
            remember(bench, OperationCall.key(Opcode.UNITE, Math.min(part, whole), Math.max(part, whole)), whole);
        }
    }

    private void finish(LevelContext bench, long outcome) {
        // A result of the layer's first level is cached by its caller, the layer above.
        if (depth-- > layer.range().first()) {
            remember(bench, bench.frame.key(), outcome);
        }
        result = outcome;
    }

    private void remember(LevelContext bench, long key, long outcome) {
        memoBytes -= bench.memo.bytes();
        bench.memo.put(key, outcome, limit / LEVELS_PER_LIMIT);
        memoBytes += bench.memo.bytes();
    }

    long bytes() {
        return layer.bytes() + memoBytes + draftBytes + relations.bytes();
    }

    /** Updates the peak. Memory shrinks only at collections and moves, so a call before each of those is enough. */
    long peakBytes() {
        peakBytes = Math.max(peakBytes, bytes());
        return peakBytes;
    }

    /** Returns the bytes that move with a level: the cache of the level below it, and a share of the relations. */
    long bytesAt(int level) {
        LevelContext below = level + 1 < benches.length ? benches[level + 1] : null;
        return (below == null ? 0 : below.memo.bytes())
                + relations.bytes() / layer.range().size();
    }

    void forget() {
        peakBytes();
        Arrays.fill(benches, null);
        memoBytes = 0;
        relations.forget();
    }
}
