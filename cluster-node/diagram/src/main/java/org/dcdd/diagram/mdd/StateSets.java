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
 * The top of a chain of layers, in terms of sets of states. A state is one value for each level. Any operation may pause
 * for a collection, and throws {@link LayerFullException} if that does not help.
 */
public final class StateSets {
    /** What may be done between two pauses, in calls. That takes about half a second. */
    private static final long FUEL = 1 << 19;

    /** How a saturation has ended. The set is what it has found, all of which is reachable. */
    public record Saturated(StateSet states, boolean whole, OptionalInt faultyEvent) {}

    /** Hears of every pause, and may end the work by throwing. */
    @FunctionalInterface
    public interface ProgressCallback {
        void paused(long calls, long bytes);
    }

    private final LayerMaintenance upkeep;
    private final Relations relations;
    private final MemoryManager keeper;
    private final ProgressCallback watcher;
    private final Set<StateSet> sets = new LinkedHashSet<>();

    /** The frames of the operations that stand still. While a saturation does, its caller may ask about what it has found. */
    private final Deque<List<FiringFrame>> paused = new ArrayDeque<>();

    private long fuel = FUEL;
    private long calls;
    private long spent;

    /**
     * @param relations the caller's own; each layer has been offered another instance of the same
     * @param firstLimit the bytes that a layer may take, within its budget, before it is first collected
     */
    public StateSets(
            LayerChain chain, NodeFormat format, Relations relations, long firstLimit, ProgressCallback watcher) {

        this.upkeep = new LayerMaintenance(chain, relations.levels());
        this.relations = relations;
        this.keeper = new MemoryManager(upkeep, chain.terms().budgets(), firstLimit);
        this.watcher = watcher;

        upkeep.open(format);
        keeper.gauge();
    }

    /** The states that have one of the given values, which ascend, on each level. */
    public StateSet product(List<int[]> values) {
        WordBuffer request = new WordBuffer();
        values.forEach(ofLevel -> writeRow(ofLevel, request));
        return hold(upkeep.ask(LayerOperation.PLANT, request).readInt());
    }

    private static void writeRow(int[] values, WordBuffer out) {
        MddEdges row = new MddEdges();
        Arrays.stream(values).forEach(value -> row.add(value, 0));
        row.writeTo(out);
    }

    private StateSet hold(long node) {
        return new StateSet(FiringResult.nodeOf(node), sets);
    }

    public StateSet union(StateSet one, StateSet other) {
        return one.isEmpty() || other.isEmpty() || one.hasSameStatesAs(other)
                ? hold(Math.max(one.node, other.node))
                : hold(apply(Opcode.UNITE, one.node, other.node));
    }

    /** The relation must have no fault in the set. */
    public StateSet image(int relation, StateSet set) {
        if (set.isEmpty() || relations.top(relation) == Relations.SETTLED) {
            return hold(
                    set.isEmpty() || relations.outcome(relation) == Relations.NOTHING ? OperationCall.EMPTY : set.node);
        }
        return hold(apply(Opcode.IMAGE, relation, set.node));
    }

    /** A number, {@link Relations#FAULT} or {@link Relations#NOTHING}. */
    public long least(int measure, StateSet set) {
        if (set.isEmpty() || relations.top(measure) == Relations.SETTLED) {
            return set.isEmpty() ? Relations.NOTHING : relations.outcome(measure);
        }
        return apply(Opcode.LEAST, measure, set.node);
    }

    public BigInteger count(StateSet set) {
        if (set.isEmpty()) {
            return BigInteger.ZERO;
        }
        WordBuffer request = new WordBuffer();
        request.writeInt(set.node);
        CountStep.write(BigInteger.ONE, request);
        return CountStep.read(upkeep.ask(LayerOperation.COUNT, request));
    }

    /** A state of a set that is not empty. From the top down, it agrees with the wanted one wherever it can. */
    public int[] pick(StateSet set, int[] wanted) {
        WordBuffer request = new WordBuffer();
        request.writeInt(set.node);
        request.writeInts(wanted);
        int[] state = new int[wanted.length];
        upkeep.ask(LayerOperation.WALK, request).readInts(state);
        return state;
    }

    public boolean contains(StateSet set, int[] state) {
        return !set.isEmpty() && Arrays.equals(pick(set, state), state);
    }

    /**
     * Finds all that the events can reach from a set that is not empty, up to their first fault.
     *
     * @param suffices sees what has been found so far, after each collection, and may end the saturation
     */
    public Saturated saturate(StateSet start, Predicate<StateSet> suffices) {
        List<FiringFrame> frames = begin(Opcode.SATURATE, 0, start.node);
        try {
            while (true) {
                WordBuffer answer = work(frames);
                int status = answer.readInt();
                if (status == ApplyStep.DONE) {
                    return new Saturated(hold(answer.readLong()), true, OptionalInt.empty());
                }
                readFrames(answer, frames);
                if (status == ApplyStep.FAULTED) {
                    return faulted(frames);
                }
                if (pause()) {
                    try (StateSet found = foundAt(frames, topmostWithStates(frames))) {
                        if (!found.isEmpty() && suffices.test(found)) {
                            return new Saturated(found.copy(), false, OptionalInt.empty());
                        }
                    }
                }
            }
        } finally {
            paused.pop();
        }
    }

    private static int topmostWithStates(List<FiringFrame> frames) {
        int level = 0;
        while (level < frames.size() - 1 && frames.get(level).draft.row.size() == 0) {
            level++;
        }
        return level;
    }

    /** The deepest frame that is saturating has fired the event, from one of the states of its draft. */
    private Saturated faulted(List<FiringFrame> frames) {
        int level = frames.size() - 1;
        while (frames.get(level).phase == FiringFrame.Phase.APPLYING) {
            level--;
        }

        return new Saturated(foundAt(frames, level), false, OptionalInt.of(frames.get(level).event));
    }

    /** The states of one draft, under the values that the frames above it are heading for. */
    private StateSet foundAt(List<FiringFrame> frames, int level) {
        MddEdges row = frames.get(level).draft.row;
        if (row.size() == 0) {
            return hold(OperationCall.EMPTY);
        }
        WordBuffer request = new WordBuffer();
        frames.subList(0, level).forEach(frame -> writeRow(new int[] {(int) frame.target}, request));
        row.writeTo(request);
        return hold(upkeep.ask(LayerOperation.PLANT, request).readInt());
    }

    private long apply(Opcode verb, int operand, int node) {
        List<FiringFrame> frames = begin(verb, operand, node);
        try {
            if (fuel <= 0) {
                pause();
            }
            while (true) {
                WordBuffer answer = work(frames);
                int status = answer.readInt();
                if (status == ApplyStep.DONE) {
                    return answer.readLong();
                } else if (status == ApplyStep.FAULTED) {
                    throw new IllegalStateException("the relation of an image has a fault");
                }
                readFrames(answer, frames);
                pause();
            }
        } finally {
            paused.pop();
        }
    }

    private List<FiringFrame> begin(Opcode verb, int operand, int node) {
        FiringFrame first = new FiringFrame(0).begin();
        first.set(verb, operand, node);
        if (paused.isEmpty()) {
            keeper.operationBegins();
        }
        paused.push(new ArrayList<>(List.of(first)));
        return paused.element();
    }

    private WordBuffer work(List<FiringFrame> frames) {
        WordBuffer request = new WordBuffer();
        request.writeLong(fuel);
        frames.forEach(frame -> frame.writeTo(request, relations));
        WordBuffer answer = upkeep.ask(LayerOperation.APPLY, request);
        long left = answer.readLong() - ApplyStep.FUEL_PER_TRIP;
        spent += fuel - left;
        fuel = left;
        calls += 1 + answer.readLong();
        return answer;
    }

    private void readFrames(WordBuffer answer, List<FiringFrame> frames) {
        frames.clear();
        while (answer.hasRemaining()) {
            frames.add(new FiringFrame(frames.size()).readFrom(answer, relations));
        }
    }

    /** Tells whether there was a collection. */
    private boolean pause() {
        fuel = FUEL;
        keeper.gauge();
        watcher.paused(calls, keeper.bytes());
        boolean isDue = keeper.isOverLimit();
        if (isDue) {
            withRoots(keeper::tidy);
        }
        return isDue;
    }

    private void withRoots(Consumer<long[]> collection) {
        LongArrayList found = new LongArrayList();
        relocate((level, node) -> {
            found.addLong(MddTables.refOf(level, node, relations.levels()));
            return node;
        });
        long[] roots = found.toLongArray();
        try {
            collection.accept(roots);
        } finally {
            PrimitiveIterator.OfLong moved = Arrays.stream(roots).iterator();
            relocate((level, node) -> MddTables.nodeOf(moved.nextLong()));
        }
    }

    private void relocate(IntBinaryOperator moved) {
        sets.stream().filter(set -> !set.isEmpty()).forEach(set -> set.node = moved.applyAsInt(0, set.node));
        paused.forEach(frames -> frames.forEach(frame -> frame.relocate(moved)));
    }

    /** For a caller that repeats much the same operations. The layers then get more room only if a round needs it. */
    public void beginRound() {
        keeper.roundBegins();
    }

    /** The events that a saturation has fired from some state. */
    public BitSet firedEvents() {
        keeper.gauge();
        return keeper.firedEvents;
    }

    /** How many operations on nodes the layers have carried out. */
    public long calls() {
        return calls;
    }

    /** A measure of the time that they have taken, in which wide nodes and trips between layers count too. */
    public long statistics() {
        return spent;
    }

    /** The most that each layer has held: nodes, caches and relations. */
    public List<Long> peaks() {
        return keeper.peaks();
    }

    /** Collects, and measures what the sets that are open take. */
    public LevelSizes survey() {
        keeper.gauge();
        withRoots(roots -> upkeep.collect(LayerOperation.COLLECT_ALONE, roots));
        return upkeep.survey();
    }
}
