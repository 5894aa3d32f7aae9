package org.dcdd.engine.saturation.encoding;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dcdd.engine.saturation.encoding.Action.Participant;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.model.code.CompiledEdge;

/** An action, with some or all of its edges chosen, or a silent step: time passes, or identities change places. Its terms are of the state that it starts from. */
public final class Event {
    private final LevelLayout levels;
    private final List<Participant> parties;

    /** A term for each party. */
    private final List<Integer> choices;

    private final int guard;
    private final SortedMap<Integer, Integer> writes;

    private final OptionalInt swapped;

    Event(
            LevelLayout levels,
            List<Participant> parties,
            List<Integer> choices,
            int guard,
            SortedMap<Integer, Integer> writes) {
        this(levels, parties, choices, guard, writes, OptionalInt.empty());
    }

    private Event(
            LevelLayout levels,
            List<Participant> parties,
            List<Integer> choices,
            int guard,
            SortedMap<Integer, Integer> writes,
            OptionalInt swapped) {
        this.swapped = swapped;
        this.levels = levels;
        this.parties = parties;
        this.choices = choices;
        this.guard = guard;
        this.writes = writes;
    }

    static Event silent(LevelLayout levels, int guard, SortedMap<Integer, Integer> writes, OptionalInt swapped) {
        return new Event(levels, List.of(), List.of(), guard, writes, swapped);
    }

    public boolean isSilent() {
        return parties.isEmpty();
    }

    /** The identity that changes places with the next, if any does. */
    public OptionalInt swapped() {
        return swapped;
    }

    /** Holds where the event can happen, and is a fault where it fails. */
    public int guard() {
        return guard;
    }

    Set<Integer> writtenLevels() {
        return writes.keySet();
    }

    /** Equal for the copies of an action that different processes have, and seldom for others. */
    List<List<Integer>> kind() {
        return parties.stream()
                .limit(2)
                .flatMap(party -> party.edges().stream().limit(1))
                .map(move -> move.edge().arcs())
                .toList();
    }

    /** The lowest level of its processes. */
    int position() {
        return parties.stream()
                .mapToInt(party -> levels.levelOfProcess(party.process()))
                .max()
                .orElse(levels.count());
    }

    int relation(TermFactory terms) {
        return relation(terms, guard);
    }

    /** The relation that leads nowhere from the states in which the event fails. */
    public int relationWithoutFaults(TermFactory terms) {
        return relation(terms, terms.orElse(guard, 0));
    }

    private int relation(TermFactory terms, int condition) {
        int later = TermFactory.TRUE;
        for (Map.Entry<Integer, Integer> write :
                new TreeMap<>(writes).descendingMap().entrySet()) {
            later = terms.write(write.getKey(), write.getValue(), later);
        }
        return terms.event(condition, later);
    }

    /** Holds in the states from which the event leads to a given one. */
    public int leadsTo(TermFactory terms, int[] state) {
        int arrives = terms.all(IntStream.range(0, state.length)
                .mapToObj(level -> terms.is(writes.getOrDefault(level, levels.variable(terms, level)), state[level]))
                .toList());
        return terms.orElse(terms.and(guard, arrives), 0);
    }

    /** Its edges, given by level the choices that it leaves open. */
    public List<CompiledEdge> moves(TermFactory terms, Map<Integer, Integer> open) {
        return IntStream.range(0, parties.size())
                .mapToObj(index -> parties.get(index)
                        .edge(open.getOrDefault(
                                levels.levelOfProcess(parties.get(index).process()), terms.min(choices.get(index)))))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Gives each edge that may take part, with a further condition for that, which is true if it always does. */
    public void forEachEdge(TermFactory terms, ObjIntConsumer<CompiledEdge> receiver) {
        for (int index = 0; index < parties.size(); index++) {
            int term = choices.get(index);
            for (int choice = terms.min(term); choice <= terms.max(term); choice++) {
                int condition = terms.is(term, choice);
                parties.get(index).edge(choice).ifPresent(move -> receiver.accept(move, condition));
            }
        }
    }
}
