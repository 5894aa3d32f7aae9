package org.dcdd.engine.backward.controlgraph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Condition;
import org.dcdd.semantics.symbolic.StatePredicate;

/** The start zones of a backward search: a query's target states, or all error states that the query can meet. */
public final class TargetSet {
    private static final int STATES_PER_PROGRESS = 256;

    private final IntFunction<Stream<TargetZone>> finder;
    private final BitSet states = new BitSet();

    /** For each start zone, its state and the index of the clock effect that has the zone as its guard. */
    private final WordBuffer seeds = new WordBuffer();

    /** A query's target, the errors to look for if that is unreachable, and whether the query itself can fail. */
    public record Pair(TargetSet target, TargetSet error, boolean hasErrorOfItsOwn) {}

    private TargetSet(IntFunction<Stream<TargetZone>> finder) {
        this.finder = finder;
    }

    /** Evaluates a condition in every state. {@code progress} is called often, and may throw to stop the work. */
    public static Pair of(ControlGraph graph, Condition condition, Runnable progress) {
        StatePredicate predicate = new StatePredicate(graph.semantics(), condition, () -> graph::deadlocks);
        IntFunction<List<TargetZone>> ofQuery = state -> evaluate(graph, predicate, state);
        TargetSet target = new TargetSet(state -> select(ofQuery.apply(state), false));
        TargetSet error =
                new TargetSet(state -> Stream.concat(select(ofQuery.apply(state), true), graph.errors(state).stream()));
        boolean hasOwn = false;
        for (int state = 0; state < graph.size(); state++) {
            if (state % STATES_PER_PROGRESS == 0) {
                progress.run();
            }
            for (TargetZone start : ofQuery.apply(state)) {
                hasOwn |= start.error() != null;
                (start.error() == null ? target : error).add(state, graph.effectTesting(start));
            }
            for (TargetZone start : graph.errors(state)) {
                error.add(state, graph.effectTesting(start));
            }
        }
        return new Pair(target, error, hasOwn);
    }

    private static List<TargetZone> evaluate(ControlGraph graph, StatePredicate predicate, int state) {
        int[] discrete = graph.discrete(state);
        List<TargetZone> starts = new ArrayList<>();
        TargetZone.runAvoidingErrors(
                graph.invariant(state).zone(graph.dimension()),
                part -> predicate.where(discrete, part).zones().forEach(zone -> starts.add(new TargetZone(zone, null))),
                part -> predicate.faultCondition(),
                starts);
        return starts;
    }

    private static Stream<TargetZone> select(List<TargetZone> starts, boolean errors) {
        return starts.stream().filter(start -> (start.error() != null) == errors);
    }

    private void add(int state, int effect) {
        states.set(state);
        seeds.writeInt(state);
        seeds.writeInt(effect);
    }

    /** Recomputes the start zones of a state. */
    public List<TargetZone> at(int state) {
        return states.get(state) ? finder.apply(state).toList() : List.of();
    }

    public int size() {
        return seeds.size() / 2;
    }

    public int stateOf(int start) {
        return seeds.intAt(2 * start);
    }

    /** Returns the index in {@link ControlGraph#clockEffects} of the effect that has a start zone as its guard. */
    public int effectOf(int start) {
        return seeds.intAt(2 * start + 1);
    }
}
