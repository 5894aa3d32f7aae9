package org.dcdd.checker.event;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.checker.analysis.ClockCaps;
import org.dcdd.checker.term.EventTable;
import org.dcdd.checker.term.TermRelations;
import org.dcdd.checker.term.Terms;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.model.code.Program;

/**
 * A network and some queries, as levels, events and terms. Every member makes the same from the same input. It is immutable.
 *
 * <p>Terms depend on the order of the levels, and a good order on what the events touch. So the events are made twice.
 */
public final class Encoding {

    /** A query's condition and, if it asks for values, its subjects. */
    public record Question(int condition, List<Integer> subjects) {}

    private final Labels labels;
    private final Events builder;
    private final List<Event> events;
    private final EventTable table;
    private final List<Question> questions;

    /**
     * @param queries of reachability or for values, all suitable
     * @throws NoVerdict if it turns out that integer time is not exact
     */
    public Encoding(Program program, ClockCaps caps, int ceiling, List<Query> queries) {
        Slots slots = new Slots(program.network(), caps, ceiling);
        List<Action> actions = Action.allOf(program);
        Levels levels = new Levels(slots, LevelOrder.of(new Labels(Levels.declared(slots)), actions));
        labels = new Labels(levels);
        builder = new Events(labels, actions, true);
        Stream<Event> tick = IntStream.range(0, levels.count()).anyMatch(levels::isTimed)
                ? Stream.of(builder.tick())
                : Stream.empty();
        events = Stream.concat(builder.ofActions().stream().sorted(Comparator.comparingInt(Event::position)), tick)
                .filter(event -> event.guard() != Terms.FALSE)
                .toList();
        table = new EventTable(
                labels.terms,
                levels.count(),
                events.stream().map(event -> event.relation(labels.terms)).toList());
        labels.allow(Labels.STEPS_FOR_A_QUERY);
        questions = queries.stream().map(this::question).toList();
    }

    private Question question(Query query) {
        List<Query.Subject> subjects =
                query.property() instanceof Query.Measure measure ? measure.subjects() : List.of();
        return new Question(
                condition(query.conditions().get(0)),
                subjects.stream()
                        .map(subject -> labels.value(subject.value(), labels.source()))
                        .toList());
    }

    private int condition(Condition condition) {
        Terms terms = labels.terms;
        if (condition instanceof Condition.All all) {
            return terms.all(all.operands().stream().map(this::condition).toList());
        } else if (condition instanceof Condition.Any any) {
            return disjunction(any.operands());
        } else if (condition instanceof Condition.Deadlock deadlock) {
            return deadlock.negated() ? terms.not(builder.deadlock()) : builder.deadlock();
        }
        return labels.convex(condition, labels.source());
    }

    /** An operand is evaluated where those before it are false, which for a clock constraint may be only between ticks. */
    private int disjunction(List<Condition> operands) {
        List<Integer> parts = new ArrayList<>();
        boolean afterClocks = false;
        for (Condition operand : operands) {
            parts.add(condition(operand));
            if (afterClocks && labels.terms.mayFault(parts.get(parts.size() - 1))) {
                throw Suitability.declined(
                        "a part of the query that may fail is evaluated only where a clock comparison is false");
            }
            afterClocks |= Suitability.hasClocks(operand);
        }
        return labels.terms.any(parts);
    }

    public Levels levels() {
        return labels.levels;
    }

    /** From the top down by their processes, and then the tick if clocks matter. */
    public List<Event> events() {
        return events;
    }

    /** Holds in the states that satisfy all invariants. */
    public int invariantsHold() {
        return builder.effects.invariantsHold();
    }

    /** In the order of the queries. */
    public List<Question> questions() {
        return questions;
    }

    /** For one thread. */
    public TermRelations newRelations() {
        return table.newRelations();
    }

    /** Members whose checksums are equal mean the same by the number of a term. */
    public long checksum() {
        return labels.terms.checksum();
    }
}
