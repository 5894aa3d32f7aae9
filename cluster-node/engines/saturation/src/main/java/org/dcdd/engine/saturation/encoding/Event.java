package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.dcdd.engine.saturation.encoding.Action.Participant;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.model.code.CompiledEdge;

/**
 * An event of saturation: a guard and new values, as terms of the source state. It is an {@link Action} with some or
 * all of its edges chosen, or a <em>silent</em> step: a delay, or a permutation of processes.
 *
 * @param choices for each participant, the term for the index of its chosen edge
 * @param guard the term that holds where the event is enabled, and is a fault where the event faults
 * @param writes the new values, by level
 * @param swapped the process id that this event swaps with the next id, if it is a swap
 */
public record Event(
        LevelLayout levels,
        List<Participant> participants,
        List<Integer> choices,
        int guard,
        SortedMap<Integer, Integer> writes,
        OptionalInt swapped) {
    static Event silent(LevelLayout levels, int guard, SortedMap<Integer, Integer> writes) {
        return new Event(levels, List.of(), List.of(), guard, writes, OptionalInt.empty());
    }

    public boolean isSilent() {
        return participants.isEmpty();
    }

    /** Returns a key that is equal for different processes' copies of an action, and seldom for other events. */
    List<List<Integer>> copyKey() {
        return participants.stream()
                .limit(2)
                .flatMap(participant -> participant.edges().stream().limit(1))
                .map(edge -> edge.declared().arcs())
                .toList();
    }

    /** Returns the lowest level of the event's processes. */
    int lowestProcessLevel() {
        return participants.stream()
                .mapToInt(participant -> levels.levelOfProcess(participant.process()))
                .max()
                .orElse(levels.count());
    }

    int relation(TermFactory terms) {
        return relation(terms, guard);
    }

    /** Returns the event's relation, with no successors from the states in which the event faults. */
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

    /** Returns the condition that the event leads to the given state. */
    public int leadsTo(TermFactory terms, int[] state) {
        int arrives = terms.all(ImmutableLists.tabulate(
                state.length,
                level -> terms.is(writes.getOrDefault(level, levels.levelValue(terms, level)), state[level])));
        return terms.orElse(terms.and(guard, arrives), 0);
    }

    /** Returns the edges that the event takes, given the values of its free choices by level. */
    public List<CompiledEdge> edges(TermFactory terms, Map<Integer, Integer> freeChoices) {
        List<CompiledEdge> edges = new ArrayList<>();
        for (int index = 0; index < participants.size(); index++) {
            int level = levels.levelOfProcess(participants.get(index).process());
            int choice = freeChoices.getOrDefault(level, terms.min(choices.get(index)));
            participants.get(index).edge(choice).ifPresent(edges::add);
        }
        return List.copyOf(edges);
    }

    /** Passes on each edge that may take part, with the condition on the free choices under which it does. */
    public void forEachEdge(TermFactory terms, ObjIntConsumer<CompiledEdge> receiver) {
        for (int index = 0; index < participants.size(); index++) {
            int term = choices.get(index);
            for (int choice = terms.min(term); choice <= terms.max(term); choice++) {
                int condition = terms.is(term, choice);
                participants.get(index).edge(choice).ifPresent(edge -> receiver.accept(edge, condition));
            }
        }
    }
}
