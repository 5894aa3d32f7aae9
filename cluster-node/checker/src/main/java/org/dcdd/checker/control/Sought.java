package org.dcdd.checker.control;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.model.Condition;

/** The spots from which a backward search starts: a query's target, or else all the trouble that the query can meet. */
public final class Sought {
    private static final int STATES_PER_PULSE = 256;

    private final IntFunction<List<Spot>> finder;
    private final BitSet states = new BitSet();

    /** For each spot, its state and the jump that tests it. */
    private final Batch seeds = new Batch();

    /** What a query looks for first, and what it looks for if that is out of reach. */
    public record Pair(Sought target, Sought trouble, boolean hasTroubleOfItsOwn) {}

    private Sought(IntFunction<List<Spot>> finder) {
        this.finder = finder;
    }

    /** @param pulse runs often, and may stop the work by throwing */
    public static Pair of(ControlGraph graph, Condition condition, Runnable pulse) {
        StatePredicate predicate = new StatePredicate(graph.semantics(), condition, () -> graph::deadlocks);
        IntFunction<List<Spot>> ofQuery = state -> evaluate(graph, predicate, state);
        Sought target = new Sought(state -> select(ofQuery.apply(state), false));
        Sought trouble = new Sought(state -> Stream.concat(
                        select(ofQuery.apply(state), true).stream(), graph.troubles(state).stream())
                .toList());
        boolean hasOwn = false;
        for (int state = 0; state < graph.size(); state++) {
            if (state % STATES_PER_PULSE == 0) {
                pulse.run();
            }
            for (Spot spot : ofQuery.apply(state)) {
                hasOwn |= spot.trouble() != null;
                (spot.trouble() == null ? target : trouble).add(state, graph.jumpInto(spot));
            }
            for (Spot spot : graph.troubles(state)) {
                trouble.add(state, graph.jumpInto(spot));
            }
        }
        return new Pair(target, trouble, hasOwn);
    }

    private static List<Spot> evaluate(ControlGraph graph, StatePredicate predicate, int state) {
        int[] discrete = graph.discrete(state);
        List<Spot> spots = new ArrayList<>();
        Spot.around(
                graph.site(state).zone(graph.dimension()),
                piece -> predicate.where(discrete, piece).zones().forEach(zone -> spots.add(new Spot(zone, null))),
                piece -> predicate.faultCondition(),
                spots);
        return spots;
    }

    private static List<Spot> select(List<Spot> spots, boolean troubled) {
        return spots.stream()
                .filter(spot -> (spot.trouble() != null) == troubled)
                .toList();
    }

    private void add(int state, int jump) {
        states.set(state);
        seeds.writeInt(state);
        seeds.writeInt(jump);
    }

    /** Works them out again. */
    public List<Spot> at(int state) {
        return states.get(state) ? finder.apply(state) : List.of();
    }

    public int size() {
        return seeds.size() / 2;
    }

    public int stateOf(int spot) {
        return seeds.intAt(2 * spot);
    }

    /** An index in {@link ControlGraph#jumps}. */
    public int jumpOf(int spot) {
        return seeds.intAt(2 * spot + 1);
    }
}
