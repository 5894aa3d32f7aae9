package org.dcdd.engine.random;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SplittableRandom;
import org.dcdd.api.TimedTrace;
import org.dcdd.diagram.memory.Hashing;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.semantics.concrete.ConcretePredicate;
import org.dcdd.semantics.concrete.ConcreteSemantics;
import org.dcdd.semantics.concrete.Moments;
import org.jspecify.annotations.Nullable;

/**
 * One random run at a time, which the seed and its number determine. Each step chooses uniformly among the actions that
 * are possible now or later, so that narrow guards are as likely as wide ones, and then a delay in the action's window.
 */
final class Walk {
    /** Hears the steps of a walk, in order. */
    interface Listener {
        Listener NONE = new Listener() {};

        default void start(int[] discrete) {}

        default void delay(long ticks) {}

        /** The list is reused. */
        default void take(List<CompiledEdge> edges) {}

        /** The target holds, and the goal's other condition is kept from here on. */
        default void startKeeping() {}
    }

    /** How far a delay steps inside an open end of its window. Each walk uses one of these. */
    private static final long[] MARGINS = {
        Moments.TICKS_PER_UNIT / 2, Moments.TICKS_PER_UNIT / 8, Moments.TICKS_PER_UNIT / 256
    };

    private static final int PERCENT = 100;

    private final WalkSetup setup;
    private final ConcreteSemantics state;
    private final @Nullable ConcretePredicate target;
    private final @Nullable ConcretePredicate kept;
    private final @Nullable CycleDetector cycles;
    private SplittableRandom random = new SplittableRandom(0);
    private Listener listener = Listener.NONE;
    private long number;
    private int maxSteps;
    private int steps;
    private long margin;
    private int oddsOfKeeping;
    private boolean isKeeping;
    private boolean isRunning;
    private TimedTrace.@Nullable Ending ending;
    private int loopStart;

    Walk(WalkSetup setup) {
        this.setup = setup;
        state = new ConcreteSemantics(setup.semantics());
        target = predicate(setup.goal().target());
        kept = predicate(setup.goal().kept());
        cycles = setup.abstraction() == null ? null : new CycleDetector(setup.abstraction());
    }

    private @Nullable ConcretePredicate predicate(@Nullable Condition condition) {
        return condition == null ? null : new ConcretePredicate(setup.semantics(), state, condition);
    }

    /** The limit on the steps only cuts the walk short, and changes none of its choices. */
    void begin(long walkNumber, int stepLimit, Listener newListener) {
        number = walkNumber;
        maxSteps = stepLimit;
        listener = newListener;
        random = new SplittableRandom(Hashing.finish(Hashing.finish(setup.seed()) + walkNumber));
        margin = MARGINS[random.nextInt(MARGINS.length)];
        // A run that starts to keep the condition at its first chance would never try the later ones.
        oddsOfKeeping = 1 << random.nextInt(Integer.numberOfTrailingZeros(WalkSchedule.maxSteps(walkNumber)) - 1);
        steps = 0;
        ending = null;
        isKeeping = target == null;
        if (cycles != null) {
            cycles.clear();
        }
        int[] initial =
                setup.initialStates().get(random.nextInt(setup.initialStates().size()));
        try {
            isRunning = state.start(initial);
        } catch (ModelFault hasNoTrace) {
            isRunning = false;
        }
        listener.start(initial);
        if (isKeeping && isRunning) {
            listener.startKeeping();
        }
    }

    boolean isRunning() {
        return isRunning;
    }

    /** How the walk has met its goal or a possible fault, or null if it has not. */
    TimedTrace.@Nullable Ending ending() {
        return ending;
    }

    /** The array is reused. */
    int[] discreteState() {
        return state.discrete();
    }

    int steps() {
        return steps;
    }

    /** For a cycle, the number of actions before it. */
    int loopStart() {
        return loopStart;
    }

    /** Examines the current state, and then ends the walk or takes one action. */
    void step() {
        isRunning = false;
        try {
            if (isKeeping && closesCycle()) {
                ending = TimedTrace.Ending.CYCLE;
            } else if (isKeeping || !meetsTarget()) {
                long last = isKeeping ? lastMomentKept() : state.endOfDelay();
                isRunning = ending == null && steps < maxSteps && !state.isExhausted() && takeAction(last);
            }
        } catch (ModelFault fault) {
            if (delayInto(state.faultFirst(), state.faultLast())) {
                ending = TimedTrace.Ending.FAULT;
            }
        }
    }

    private boolean closesCycle() {
        loopStart = requireNonNull(cycles).visit(state, steps);
        return loopStart != CycleDetector.NONE;
    }

    /** Returns whether the walk has ended at the target. If it has a condition to keep, it may start to. */
    private boolean meetsTarget() {
        long first = requireNonNull(target).firstMoment(true);
        if (first == Moments.NONE
                || (kept != null && random.nextInt(oddsOfKeeping) != 0)
                || !delayInto(first, target.unchangedUntil())) {
            return false;
        } else if (kept == null) {
            ending = TimedTrace.Ending.REACHED;
            return true;
        }
        isKeeping = true;
        listener.startKeeping();
        return false;
    }

    /** The moment up to which the walk may delay. It ends the walk if the condition is kept for as long as time passes. */
    private long lastMomentKept() {
        long broken = requireNonNull(kept).firstMoment(false);
        long end = state.endOfDelay();
        if (broken != Moments.NONE) {
            return broken - 1;
        } else if (end == Moments.FOREVER) {
            ending = TimedTrace.Ending.WAITS_FOR_EVER;
            return end;
        }
        long live = state.lastLiveMoment();
        if (live < end && delayInto(live + 1, end)) {
            ending = TimedTrace.Ending.TIME_LOCK;
        }
        return end;
    }

    private boolean delayInto(long first, long last) {
        long ticks = Moments.earliestTick(first, last, margin);
        if (ticks != Moments.NONE) {
            listener.delay(ticks);
            state.delay(ticks);
        }
        return ticks != Moments.NONE;
    }

    private boolean takeAction(long limit) {
        if (limit < 0) {
            return false;
        }
        state.listActions();
        while (state.actionCount() > 0) {
            int action = random.nextInt(state.actionCount());
            if (state.firstMomentOf(action) > limit) {
                state.remove(action);
            } else if (state.prepare(action)) {
                long ticks = chooseDelay(state.firstMomentOf(action), Math.min(limit, state.lastMomentOf(action)));
                if (ticks != Moments.NONE) {
                    listener.delay(ticks);
                    listener.take(state.preparedEdges());
                    state.take(ticks);
                    steps++;
                    return true;
                }
                state.remove(action);
            }
        }
        return false;
    }

    private long chooseDelay(long first, long end) {
        long beyondConstants = (first & ~1L) + 2 * (setup.largestConstant() + 1L) * Moments.TICKS_PER_UNIT;
        long last = end == Moments.FOREVER ? beyondConstants : end;
        long earliest = first > last ? Moments.NONE : Moments.earliestTick(first, last, margin);
        int choice = random.nextInt(PERCENT) - WalkSchedule.percentEarliest(number);
        if (earliest == Moments.NONE || choice < 0) {
            return earliest;
        }
        long latest = Moments.latestTick(first, last, margin);
        if (choice >= WalkSchedule.percentInside(number) || latest <= earliest) {
            return latest;
        }
        // Whole units keep a trace readable, where the window is wide enough for them.
        long grain = Math.max(1, Math.min(Moments.TICKS_PER_UNIT, Long.highestOneBit(latest - earliest) / 4));
        return earliest + grain * random.nextLong((latest - earliest) / grain + 1);
    }
}
