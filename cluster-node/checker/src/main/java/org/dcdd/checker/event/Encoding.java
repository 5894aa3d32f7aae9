package org.dcdd.checker.event;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
    private final Optional<Lineup> lineup;
    private final Optional<RegionPlan> plan;

    /** Holds in the states that waiting cannot change. With ticks, only networks without clocks are asked. */
    private final int isLast;

    /**
     * @param queries of reachability or for values, all suitable
     * @throws Unsuitable if it turns out that integer time is not exact
     */
    public static Encoding ofTicks(Program program, ClockCaps caps, int ceiling, List<Query> queries) {
        return new Encoding(program, new Slots(program.network(), caps, ceiling, List.of()), Optional.empty(), queries);
    }

    /** @param queries that all have the symmetry of the lineup */
    public static Encoding ofRegions(Program program, Lineup lineup, int ceiling, List<Query> queries) {
        return new Encoding(
                program,
                new Slots(program.network(), lineup.caps(), ceiling, new LineupLayout(lineup).flags(program.network())),
                Optional.of(lineup),
                queries);
    }

    private Encoding(Program program, Slots slots, Optional<Lineup> lineup, List<Query> queries) {
        this.lineup = lineup;
        List<Action> actions = Action.allOf(program);
        Levels levels = new Levels(
                slots,
                lineup.filter(line -> !line.clocks().isEmpty())
                        .map(line -> new LineupLayout(line).levels(slots))
                        .orElseGet(() -> LevelOrder.of(new Labels(Levels.declared(slots)), actions)));
        labels = new Labels(levels);
        builder = new Events(labels, actions, true);
        Optional<RegionSteps> steps =
                lineup.filter(line -> !line.clocks().isEmpty()).map(line -> new RegionSteps(labels, builder, line));
        List<Event> silent = steps.map(RegionSteps::all).orElseGet(this::tick);
        List<Event> ofActions = possible(builder.ofActions().stream().sorted(Comparator.comparingInt(Event::position)));
        events = possible(Stream.concat(ofActions.stream(), silent.stream()));
        isLast = steps.map(region -> region.isLast).orElse(Terms.TRUE);
        plan = steps.map(region -> RegionPlan.of(labels.terms, ofActions, region));
        table = new EventTable(
                labels.terms,
                levels.count(),
                steps.map(region -> possible(region.permutations.stream())).orElse(events).stream()
                        .map(event -> event.relation(labels.terms))
                        .toList());
        labels.allow(Labels.STEPS_FOR_A_QUERY);
        questions = queries.stream().map(this::question).toList();
    }

    private List<Event> tick() {
        return IntStream.range(0, levels().count()).anyMatch(levels()::isTimed) ? List.of(builder.tick()) : List.of();
    }

    private static List<Event> possible(Stream<Event> events) {
        return events.filter(event -> event.guard() != Terms.FALSE).toList();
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
            return labels.disjunction(any.operands(), this::condition, lineup.isPresent());
        } else if (condition instanceof Condition.Deadlock deadlock) {
            // Waiting leads from a deadlock to a last state, and from any other to one that can act.
            // Nothing else in the query changes on the way, so it is enough to see those.
            return deadlock.negated() ? builder.canAct() : terms.and(terms.not(builder.canAct()), isLast);
        }
        return labels.convex(condition, labels.source());
    }

    public Levels levels() {
        return labels.levels;
    }

    /** Nothing if time passes in whole ticks. */
    public Optional<Lineup> lineup() {
        return lineup;
    }

    /** Nothing if one saturation with all events finds all states. */
    public Optional<RegionPlan> plan() {
        return plan;
    }

    /** The actions from the top down by their processes, and then the silent events. */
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
