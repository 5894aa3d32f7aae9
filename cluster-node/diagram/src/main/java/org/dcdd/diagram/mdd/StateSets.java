package org.dcdd.diagram.mdd;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import org.agrona.collections.LongArrayList;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LayerMaintenance;
import org.dcdd.diagram.layer.LayerOperation;
import org.dcdd.diagram.layer.LevelSizes;
import org.dcdd.diagram.layer.MddEdges;
import org.dcdd.diagram.layer.MddTables;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * The operations on sets of states, held as MDDs in a {@link LayerChain}. A state has one value for each level. Any
 * operation may pause for a garbage collection, and throws {@link LayerFullException} if that frees too little.
 */
public final class StateSets {
    /** The number of calls allowed between two pauses, which take about half a second. */
    private static final long FUEL = 1 << 19;

    /** The result of a saturation: the reachable states found, whether those are all, and the event that faulted. */
    public record Saturated(StateSet states, boolean complete, OptionalInt faultyEvent) {}

    /** Called at every pause. It may abort the operation by throwing. */
    @FunctionalInterface
    public interface ProgressCallback {
        void paused(long calls, long bytes);
    }

    private final LayerMaintenance maintenance;
    private final Relations relations;
    private final MemoryManager memory;
    private final ProgressCallback progress;
    private final Set<StateSet> sets = new LinkedHashSet<>();

    /** The frames of the unfinished operations. A stack, because a paused saturation's caller may start others. */
    private final Deque<List<CallFrame>> paused = new ArrayDeque<>();

    private long fuel = FUEL;
    private long calls;
    private long fuelUsed;

    /** The result of the operation that was done last. */
    private long result;

    /**
     * Opens an empty diagram.
     *
     * @param relations the caller's own instance; each layer must have another instance of the same relations
     * @param firstLimit the bytes that a layer may take, within its budget, before it is first collected
     */
    public StateSets(
            LayerChain chain, NodeFormat format, Relations relations, long firstLimit, ProgressCallback progress) {

        this.maintenance = new LayerMaintenance(chain, relations.levels());
        this.relations = relations;
        this.memory = new MemoryManager(maintenance, chain.sharing().budgets(), firstLimit);
        this.progress = progress;

        maintenance.open(format);
        memory.checkMemory();
    }

    /** Returns the Cartesian product of the given values of each level, which must be ascending. */
    public StateSet product(List<int[]> values) {
        WordBuffer request = new WordBuffer();
        values.forEach(ofLevel -> writeEdges(ofLevel, request));
        return handleFor(maintenance.ask(LayerOperation.MAKE_NODES, request).readInt());
    }

    private static void writeEdges(int[] values, WordBuffer out) {
        MddEdges edges = new MddEdges();
        Arrays.stream(values).forEach(value -> edges.add(value, 0));
        edges.writeTo(out);
    }

    private StateSet handleFor(long node) {
        return new StateSet(FiringResult.nodeOf(node), sets);
    }

    public StateSet union(StateSet one, StateSet other) {
        return one.isEmpty() || other.isEmpty() || one.hasSameStatesAs(other)
                ? handleFor(Math.max(one.node, other.node))
                : handleFor(apply(Opcode.UNITE, one.node, other.node));
    }

    /** Returns the successors of a set under a relation, which must not fault in any state of the set. */
    public StateSet image(int relation, StateSet set) {
        if (set.isEmpty() || relations.top(relation) == Relations.TERMINAL) {
            return handleFor(
                    set.isEmpty() || relations.outcome(relation) == Relations.NOTHING ? CallFrame.EMPTY : set.node);
        }
        return handleFor(apply(Opcode.IMAGE, relation, set.node));
    }

    /** Returns a measure's minimum over a set: a number, {@link Relations#FAULT} or {@link Relations#NOTHING}. */
    public long minimum(int measure, StateSet set) {
        if (set.isEmpty() || relations.top(measure) == Relations.TERMINAL) {
            return set.isEmpty() ? Relations.NOTHING : relations.outcome(measure);
        }
        return apply(Opcode.MINIMUM, measure, set.node);
    }

    public BigInteger count(StateSet set) {
        if (set.isEmpty()) {
            return BigInteger.ZERO;
        }
        WordBuffer request = new WordBuffer();
        request.writeInt(set.node);
        Traversals.writeNumber(BigInteger.ONE, request);
        return Traversals.readNumber(maintenance.ask(LayerOperation.COUNT, request));
    }

    /** Returns a state of a non-empty set that, from the top down, has the wanted value wherever it can. */
    public int[] pick(StateSet set, int[] wanted) {
        WordBuffer request = new WordBuffer();
        request.writeInt(set.node);
        request.writeInts(wanted);
        int[] state = new int[wanted.length];
        maintenance.ask(LayerOperation.WALK, request).readInts(state);
        return state;
    }

    public boolean contains(StateSet set, int[] state) {
        return !set.isEmpty() && Arrays.equals(pick(set, state), state);
    }

    /**
     * Finds all states that the events reach from a non-empty set, and stops at the first fault.
     *
     * @param suffices gets the states found so far after each collection, and returns true to stop early
     */
    public Saturated saturate(StateSet start, Predicate<StateSet> suffices) {
        List<CallFrame> frames = begin(Opcode.SATURATE, 0, start.node);
        try {
            int status = work(frames);
            for (; status == ApplyStep.PAUSED; status = work(frames)) {
                if (pause()) {
                    try (StateSet found = foundAt(frames, topmostWithStates(frames))) {
                        if (!found.isEmpty() && suffices.test(found)) {
                            return new Saturated(found.copy(), false, OptionalInt.empty());
                        }
                    }
                }
            }
            return status == ApplyStep.DONE
                    ? new Saturated(handleFor(result), true, OptionalInt.empty())
                    : faulted(frames);
        } finally {
            paused.pop();
        }
    }

    private static int topmostWithStates(List<CallFrame> frames) {
        int level = 0;
        while (level < frames.size() - 1 && frames.get(level).builder.edges.size() == 0) {
            level++;
        }
        return level;
    }

    /** The event that faulted was fired by the deepest saturating frame, from a state of its unfinished node. */
    private Saturated faulted(List<CallFrame> frames) {
        int level = frames.size() - 1;
        while (frames.get(level).phase == CallFrame.Phase.APPLYING) {
            level--;
        }

        return new Saturated(foundAt(frames, level), false, OptionalInt.of(frames.get(level).event));
    }

    /** Returns the states of one frame's unfinished node, prefixed with the target values of the frames above. */
    private StateSet foundAt(List<CallFrame> frames, int level) {
        MddEdges edges = frames.get(level).builder.edges;
        if (edges.size() == 0) {
            return handleFor(CallFrame.EMPTY);
        }
        WordBuffer request = new WordBuffer();
        frames.subList(0, level).forEach(frame -> writeEdges(new int[] {(int) frame.target}, request));
        edges.writeTo(request);
        return handleFor(maintenance.ask(LayerOperation.MAKE_NODES, request).readInt());
    }

    private long apply(Opcode opcode, int operand, int node) {
        List<CallFrame> frames = begin(opcode, operand, node);
        try {
            if (fuel <= 0) {
                pause();
            }
            for (int status = work(frames); status != ApplyStep.DONE; status = work(frames)) {
                if (status == ApplyStep.FAULTED) {
                    throw new IllegalStateException("the relation of an image has a fault");
                }
                pause();
            }
            return result;
        } finally {
            paused.pop();
        }
    }

    private List<CallFrame> begin(Opcode opcode, int operand, int node) {
        CallFrame first = new CallFrame(0);
        first.begin(opcode, operand, node);
        if (paused.isEmpty()) {
            memory.beginOperation();
        }
        paused.push(new ArrayList<>(List.of(first)));
        return paused.element();
    }

    /** Continues an operation, and returns its status. Sets {@link #result} if it is done, and else its frames. */
    private int work(List<CallFrame> frames) {
        WordBuffer request = new WordBuffer();
        request.writeLong(fuel);
        frames.forEach(frame -> frame.writeTo(request, relations));
        WordBuffer answer = maintenance.ask(LayerOperation.APPLY, request);
        long left = answer.readLong() - ApplyStep.FUEL_PER_REQUEST;
        fuelUsed += fuel - left;
        fuel = left;
        calls += 1 + answer.readLong();
        int status = answer.readInt();
        result = status == ApplyStep.DONE ? answer.readLong() : CallFrame.EMPTY;
        frames.clear();
        while (answer.hasRemaining()) {
            frames.add(new CallFrame(frames.size()).readFrom(answer, relations));
        }
        return status;
    }

    /** Reports progress, collects garbage if a layer is over its limit, and tells whether it did collect. */
    private boolean pause() {
        fuel = FUEL;
        memory.checkMemory();
        progress.paused(calls, memory.bytes());
        boolean isDue = memory.isOverLimit();
        if (isDue) {
            withRoots(memory::collectGarbage);
        }
        return isDue;
    }

    private void withRoots(Consumer<long[]> collection) {
        LongArrayList found = new LongArrayList();
        renumber((level, node) -> {
            found.addLong(MddTables.refOf(level, node, relations.levels()));
            return node;
        });
        long[] roots = found.toLongArray();
        try {
            collection.accept(roots);
        } finally {
            PrimitiveIterator.OfLong moved = Arrays.stream(roots).iterator();
            renumber((level, node) -> MddTables.nodeOf(moved.nextLong()));
        }
    }

    private void renumber(IntBinaryOperator moved) {
        sets.stream().filter(set -> !set.isEmpty()).forEach(set -> set.node = moved.applyAsInt(0, set.node));
        paused.forEach(frames -> frames.forEach(frame -> frame.renumber(moved)));
    }

    /** Starts a round of much the same operations as the last. Limits then rise only if one round needs it. */
    public void beginRound() {
        memory.beginRound();
    }

    /** Returns the events that a saturation has fired from some state. */
    public BitSet firedEvents() {
        memory.checkMemory();
        return memory.firedEvents;
    }

    /** Returns the number of operations on nodes that the layers have carried out. */
    public long calls() {
        return calls;
    }

    /** Returns the fuel used: an estimate of time that also counts wide nodes and requests between layers. */
    public long fuelUsed() {
        return fuelUsed;
    }

    /** Returns the peak bytes of each layer, counting nodes, caches and relations. */
    public List<Long> peaks() {
        return memory.peaks();
    }

    /** Collects garbage, and measures the levels of the sets that are still open. */
    public LevelSizes collectAndMeasure() {
        memory.checkMemory();
        withRoots(roots -> maintenance.collect(LayerOperation.COLLECT_ALONE, roots));
        return maintenance.measureLevels();
    }
}
