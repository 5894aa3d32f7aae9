package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.engine.saturation.encoding.Action.Participant;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.model.Automaton;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.semantics.analysis.ClockCaps;

/** Encodes the effect of an action or a delay: the new values, and whether they satisfy the invariants. */
final class EffectEncoder {

    /**
     * {@code succeeds} holds where the updates and the target invariants let the step complete, and is a fault where
     * one of them faults. {@code writes} has, by level, the new values that may differ from the old.
     */
    record Outcome(int succeeds, SortedMap<Integer, Integer> writes) {}

    private final LabelEncoder labels;
    private final TermFactory terms;
    private final LevelLayout levels;
    private final StateVariables variables;
    private final ClockCaps caps;

    /** For each variable, the processes whose invariants read it. */
    private final Map<Integer, List<Integer>> invariantReaders = new HashMap<>();

    private final Map<Integer, List<Integer>> ownClocks;
    private final int invariantsHold;

    EffectEncoder(LabelEncoder labels) {
        this.labels = labels;
        this.terms = labels.terms;
        this.levels = labels.levels;
        this.variables = labels.variables;
        this.caps = variables.caps;
        List<Integer> invariants = new ArrayList<>();
        for (int process = 0; process < variables.network.processes().size(); process++) {
            invariants.add(invariant(process, labels.source()));
            for (int variable :
                    levels.variablesIn(terms, invariants.get(process)).toArray()) {
                invariantReaders
                        .computeIfAbsent(variable, unused -> new ArrayList<>())
                        .add(process);
            }
        }
        invariantsHold = terms.all(invariants);
        ownClocks = IntStream.range(1, variables.network.clocks().size())
                .boxed()
                .collect(Collectors.groupingBy(caps::owner));
    }

    /** Returns the condition that all invariants hold in the source state. */
    int invariantsHold() {
        return invariantsHold;
    }

    private int invariant(int process, SymbolicStore store) {
        List<Automaton.Location> locations =
                variables.network.processes().get(process).locations();
        return terms.select(
                store.get(variables.location(process)),
                location -> labels.convex(locations.get(location).invariant(), store));
    }

    Outcome of(Action action, List<Integer> choices) {
        SymbolicStore store = labels.source();
        SortedSet<Integer> toCap = new TreeSet<>();
        for (int index = 0; index < choices.size(); index++) {
            Participant participant = action.participants().get(index);
            store.choose(choices.get(index), (fork, choice) -> {
                if (choice < participant.edges().size()) {
                    Automaton.Edge edge = participant.edges().get(choice).declared();
                    labels.update(edge.update(), fork);
                    fork.set(variables.location(participant.process()), terms.constant(edge.target()));
                    toCap.addAll(clocksWithLowerCapAfter(participant.process(), edge));
                }
            });
        }
        return finish(store, toCap);
    }

    private List<Integer> clocksWithLowerCapAfter(int process, Automaton.Edge edge) {
        return ownClocks.getOrDefault(process, List.of()).stream()
                .filter(clock -> caps.at(clock, edge.target()) < caps.at(clock, edge.source()))
                .toList();
    }

    Event tick(int canWait) {
        SymbolicStore store = labels.source();
        for (int clock = 1; clock < variables.network.clocks().size(); clock++) {
            store.set(variables.clock(clock), terms.withConstant(Operator.ADD, store.get(variables.clock(clock)), 1));
        }
        return delay(List.of(canWait), store);
    }

    /** @param store holds the clocks' new values, not yet capped */
    Event delay(List<Integer> conditions, SymbolicStore store) {
        Outcome outcome = finish(store, new TreeSet<>());
        return Event.silent(levels, terms.and(terms.all(conditions), outcome.succeeds()), outcome.writes());
    }

    /** Checks invariants and caps clocks. Only invariants that read a written variable can have become false. */
    private Outcome finish(SymbolicStore store, SortedSet<Integer> toCap) {
        List<Integer> conditions = new ArrayList<>(List.of(store.status()));
        List.copyOf(store.written()).stream()
                .filter(variables::isMeta)
                .forEach(variable -> store.set(variable, TermFactory.FAULT));
        SortedSet<Integer> affected = new TreeSet<>();
        store.written().forEach(variable -> affected.addAll(invariantReaders.getOrDefault(variable, List.of())));
        affected.forEach(process -> conditions.add(invariant(process, store)));
        store.written().stream()
                .filter(variables::isClock)
                .forEach(variable -> toCap.add(variable - variables.clock(0)));
        toCap.forEach(clock -> store.set(variables.clock(clock), capped(clock, store)));
        return new Outcome(terms.all(conditions), levels.writes(terms, store));
    }

    private int capped(int clock, SymbolicStore store) {
        int value = store.get(variables.clock(clock));
        IntUnaryOperator upTo = cap -> caps.countsHalves() && cap < caps.highest(clock)
                ? terms.conditional(
                        terms.withConstant(Operator.LESS, value, cap),
                        labels.access.clamped(value, new Range(0, cap)),
                        terms.constant(caps.highest(clock)))
                : labels.access.clamped(value, new Range(0, cap));
        int owner = caps.owner(clock);
        return owner == ClockCaps.NO_OWNER
                ? upTo.applyAsInt(caps.highest(clock))
                : terms.select(
                        store.get(variables.location(owner)), location -> upTo.applyAsInt(caps.at(clock, location)));
    }
}
