package org.dcdd.engine.saturation.encoding;

import static org.dcdd.engine.saturation.term.TermFactory.FALSE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.engine.saturation.term.VariableOrder;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.code.CompiledEdge;

/** Builds the {@link Event}s of actions and of the tick from guards, priorities and effects. */
final class EventBuilder {
    private record Variant(Action action, List<Integer> choices) {}

    final EffectEncoder effects;

    private final LabelEncoder labels;
    private final TermFactory terms;
    private final Network network;
    private final GuardEncoder guards;
    private final List<Action> actions;
    private final List<Variant> variants;
    private final boolean prioritised;
    private final List<Integer> channelPriorities;
    private final List<Integer> processPriorities;
    private final Map<Integer, Integer> possibleAboveRank = new HashMap<>();
    private final List<Integer> possible = new ArrayList<>();

    /** @param whole false to ignore committed locations and priorities, which involve every process */
    EventBuilder(LabelEncoder labels, List<Action> actions, boolean whole) {
        this.labels = labels;
        this.terms = labels.terms;
        this.network = labels.variables.network;
        this.guards = new GuardEncoder(labels, whole);
        this.effects = new EffectEncoder(labels);
        this.actions = actions;
        this.prioritised = whole && network.hasPriorities();
        variants = actions.stream()
                .flatMap(action -> action.variants().stream().map(choices -> new Variant(action, choices)))
                .toList();
        channelPriorities = Stream.concat(
                        Stream.of(network.defaultPriority()),
                        network.channels().stream().map(Network.Channel::priority))
                .distinct()
                .sorted()
                .toList();
        processPriorities = network.processes().stream()
                .map(Automaton::priority)
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the events of all actions, except those whose guard simplifies to false. */
    List<Event> ofActions() {
        List<Event> events = new ArrayList<>();
        for (Variant variant : variants) {
            Action action = variant.action();
            List<Integer> choices = choices(variant, VariableOrder::choice);
            int guard = guards.of(action, choices);
            if (guard != FALSE) {
                int blocked = prioritised ? terms.select(rank(action, choices), this::possibleAbove) : FALSE;
                EffectEncoder.Outcome outcome = effects.of(action, choices);
                int whole = terms.all(List.of(guard, terms.not(blocked), outcome.succeeds()));
                events.add(new Event(
                        labels.levels, action.participants(), choices, whole, outcome.writes(), OptionalInt.empty()));
            }
        }
        events.removeIf(event -> event.guard() == FALSE);
        return events;
    }

    private List<Integer> choices(Variant variant, IntUnaryOperator variableOfLevel) {
        return ImmutableLists.tabulate(variant.choices().size(), index -> {
            Action.Participant participant = variant.action().participants().get(index);
            int variable = variableOfLevel.applyAsInt(labels.levels.levelOfProcess(participant.process()));
            return variant.choices().get(index) == Action.FREE
                    ? terms.variable(variable, new Range(0, participant.choices() - 1))
                    : terms.constant(variant.choices().get(index));
        });
    }

    /** Returns the term for an action's priority: by its channel first, then by the highest moving process. */
    private int rank(Action action, List<Integer> choices) {
        int priority = action.channel() == CompiledEdge.NO_CHANNEL
                ? network.defaultPriority()
                : network.channels().get(action.channel()).priority();
        ToIntFunction<CompiledEdge> ofProcess = edge ->
                terms.constant(processPriorities.indexOf(edge.automaton().priority()));
        int highest = terms.join(
                Operator.MAX, FALSE, guards.byChoice(action.participants(), choices, ofProcess, idle -> FALSE));
        return terms.withConstant(
                Operator.ADD, highest, channelPriorities.indexOf(priority) * processPriorities.size());
    }

    /** Returns for each variant, in terms of bound choices, the condition that it is possible, priorities aside. */
    private List<Integer> possible() {
        for (Variant variant : variants.subList(possible.size(), variants.size())) {
            List<Integer> choices = choices(variant, VariableOrder::boundChoice);
            int guard = guards.of(variant.action(), choices);
            int succeeds = guard == FALSE
                    ? guard
                    : effects.of(variant.action(), choices).succeeds();
            possible.add(terms.orElse(terms.and(guard, succeeds), 0));
        }
        return possible;
    }

    private int anyPossible(ToIntFunction<Variant> condition) {
        List<Integer> each = possible();
        return terms.any(ImmutableLists.tabulate(variants.size(), index -> {
            int term = terms.and(condition.applyAsInt(variants.get(index)), each.get(index));
            return variants.get(index).choices().contains(Action.FREE) ? terms.exists(term) : term;
        }));
    }

    private int possibleAbove(int rank) {
        return possibleAboveRank.computeIfAbsent(rank, unused -> {
            int term = anyPossible(variant -> terms.withConstant(
                    Operator.GREATER, rank(variant.action(), choices(variant, VariableOrder::boundChoice)), rank));
            if (!labels.variables.caps.countsHalves()
                    && Arrays.stream(terms.levelsOf(term)).anyMatch(labels.levels::isTimed)) {
                throw new UnsuitableException("a clock decides whether an action of higher priority is possible");
            }
            return term;
        });
    }

    /** Returns the condition that some action is possible without a delay. */
    int canAct() {
        return anyPossible(variant -> TermFactory.TRUE);
    }

    /** Returns the condition that no urgent or committed location and no urgent channel forbids a delay. */
    int canWait() {
        int isUrgent = guards.anyProcessAt(
                (process, location) -> process.locations().get(location).urgency() != Automaton.Urgency.NONE);
        return terms.not(terms.or(isUrgent, terms.any(ImmutableLists.map(actions, guards::forbidsDelay))));
    }
}
