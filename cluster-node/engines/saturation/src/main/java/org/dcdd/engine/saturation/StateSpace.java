package org.dcdd.engine.saturation;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.NodeFormat;
import org.dcdd.diagram.mdd.Relations;
import org.dcdd.diagram.mdd.StateSet;
import org.dcdd.diagram.mdd.StateSets;
import org.dcdd.engine.saturation.encoding.Encoding;
import org.dcdd.engine.saturation.encoding.Event;
import org.dcdd.engine.saturation.encoding.LevelLayout;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.engine.saturation.term.TermRelations;
import org.dcdd.model.Operator;
import org.dcdd.semantics.values.ValueSet;

/** Builds sets of an encoded network's states, and evaluates terms on them. A state has one value for each level. */
final class StateSpace {
    private static final long INITIAL_LAYER_BYTES = 2 << 20;

    final Encoding encoding;
    final TermRelations relations;
    final TermFactory terms;
    final StateSets sets;

    private final LevelLayout levels;

    StateSpace(Encoding encoding, LayerChain chain, NodeFormat format, StateSets.ProgressCallback listener) {
        this.encoding = encoding;
        this.levels = encoding.levels();
        this.relations = encoding.newRelations();
        this.terms = relations.terms();
        this.sets = new StateSets(
                chain,
                format,
                relations,
                encoding.regionRelations().isPresent() ? RegionFixpoint.INITIAL_LAYER_BYTES : INITIAL_LAYER_BYTES,
                listener);
    }

    /**
     * Finds all states reachable from a non-empty set, and stops at the first fault.
     *
     * @param canStop is shown the states found so far from time to time, and ends the search by returning true
     */
    StateSets.Saturated reach(StateSet start, Predicate<StateSet> canStop) {
        return encoding.regionRelations()
                .map(regions -> new RegionFixpoint(this, regions, start).run(canStop))
                .orElseGet(() -> sets.saturate(start, canStop));
    }

    /** The initial states, before their invariants are checked. */
    StateSet declaredInitialStates() {
        return sets.product(
                IntStream.range(0, levels.count()).mapToObj(levels::initial).toList());
    }

    /** The subset in which a condition holds. */
    StateSet where(int condition, StateSet set) {
        return sets.image(terms.event(terms.orElse(condition, 0), TermFactory.TRUE), set);
    }

    boolean holdsSomewhere(int condition, StateSet set) {
        return sets.minimum(terms.conditional(terms.orElse(condition, 0), TermFactory.FALSE, TermFactory.NOTHING), set)
                != Relations.NOTHING;
    }

    /** The condition under which evaluating a term fails. */
    int faults(int term) {
        return terms.faults(term);
    }

    /** The condition under which the query's condition fails, or holds while one of its subjects fails. */
    int faults(Encoding.EncodedQuery encoded) {
        return terms.faults(terms.and(
                encoded.condition(),
                terms.all(encoded.subjects().stream().map(terms::defined).toList())));
    }

    /** Picks a state in which a condition holds, preferring initial values. The set must have such a state. */
    int[] example(int condition, StateSet set) {
        try (StateSet part = where(condition, set)) {
            int[] preferred = new int[levels.count()];
            Arrays.setAll(preferred, level -> levels.initial(level)[0]);
            return sets.pick(part, preferred);
        }
    }

    /** Counts the distinct combinations of locations and variable values, ignoring clocks. */
    BigInteger discreteStates(StateSet set) {
        try (StateSet withoutClocks = sets.image(levels.withoutClocks(terms), set)) {
            return sets.count(withoutClocks);
        }
    }

    /**
     * The values of an integer term in a non-empty set, in which the term must not fail.
     *
     * @param all false for only the least and the greatest value
     */
    ValueSet values(int subject, StateSet set, boolean all) {
        ValueSet values = new ValueSet();
        addValues(subject, set, all, values);
        return values;
    }

    private void addValues(int subject, StateSet set, boolean all, ValueSet values) {
        long least = sets.minimum(subject, set);
        // Minimises -1 - x rather than -x, which could overflow.
        long greatest = -1 - sets.minimum(terms.binary(Operator.SUBTRACT, terms.constant(-1), subject), set);
        values.add(2 * least, 2 * least + 1);
        values.add(2 * greatest, 2 * greatest + 1);
        if (all && greatest - least > 1) {
            int isLow = terms.binary(Operator.AT_MOST, subject, terms.constant((int) ((least + greatest) >> 1)));
            for (int half : new int[] {isLow, terms.not(isLow)}) {
                try (StateSet part = where(half, set)) {
                    addValues(subject, part, true, values);
                }
            }
        }
    }

    /** The numbers of the edges that can be taken. Requires that saturation has found all reachable states. */
    BitSet takenEdges(StateSet reachable) {
        List<Event> fired =
                sets.firedEvents().stream().mapToObj(encoding.events()::get).toList();
        BitSet taken = new BitSet();
        fired.forEach(event -> event.forEachEdge(terms, (edge, condition) -> {
            if (!taken.get(edge.number())
                    && (condition == TermFactory.TRUE
                            || holdsSomewhere(terms.and(event.guard(), condition), reachable))) {
                taken.set(edge.number());
            }
        }));
        return taken;
    }

    /** The numbers of the locations in which a process starts. */
    IntStream initialLocationsOf(int process, StateSet start) {
        int[] declared = levels.declaredStartsOf(process);
        return Arrays.stream(declared)
                .filter(location -> declared.length == 1
                        ? !start.isEmpty()
                        : holdsSomewhere(levels.isAt(terms, process, location), start));
    }
}
