package org.dcdd.engine.saturation.encoding;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.engine.saturation.term.EventTable;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.engine.saturation.term.TermRelations;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.semantics.analysis.ClockCaps;

/**
 * A network and its queries, encoded for saturation as levels, events and terms. It is immutable, and every member
 * builds the same encoding from the same input. Terms depend on the level order, and a good order on what the events
 * touch, so the events are built twice.
 */
public final class Encoding {

    /** The terms of a query's condition and, if it asks for values, of its subjects. */
    public record EncodedQuery(int condition, List<Integer> subjects) {}

    private final LabelEncoder labels;
    private final EventBuilder builder;
    private final List<Event> events;
    private final EventTable table;
    private final List<EncodedQuery> encodedQueries;
    private final Optional<ClockOrder> clockOrder;
    private final Optional<RegionRelations> regionRelations;

    /** Holds in the states that no delay can change. With ticks it is used only for networks without clocks. */
    private final int isTimeStable;

    /**
     * Encodes time as whole ticks. The queries must have passed {@link Suitability#require(Query, Network)}.
     *
     * @throws UnsuitableException if integer time turns out not to be exact
     */
    public static Encoding ofTicks(CompiledNetwork compiled, ClockCaps caps, int ceiling, List<Query> queries) {
        StateVariables variables = new StateVariables(compiled.network(), caps, ceiling, List.of());
        return new Encoding(compiled, variables, Optional.empty(), queries);
    }

    /** Encodes time as regions. All queries must have the symmetry of the clock order. */
    public static Encoding ofRegions(
            CompiledNetwork compiled, ClockOrder clockOrder, int ceiling, List<Query> queries) {
        List<StateVariables.Flag> flags = new ClockOrderLayout(clockOrder).flags(compiled.network());
        StateVariables variables = new StateVariables(compiled.network(), clockOrder.caps(), ceiling, flags);
        return new Encoding(compiled, variables, Optional.of(clockOrder), queries);
    }

    private Encoding(
            CompiledNetwork compiled, StateVariables variables, Optional<ClockOrder> clockOrder, List<Query> queries) {
        this.clockOrder = clockOrder;
        List<Action> actions = Action.allOf(compiled);
        Optional<ClockOrder> timed = clockOrder.filter(order -> !order.clocks().isEmpty());
        List<List<Integer>> levels = timed.map(order -> new ClockOrderLayout(order).levels(variables))
                .orElseGet(() -> LevelOrder.of(new LabelEncoder(LevelLayout.declared(variables)), actions));
        labels = new LabelEncoder(new LevelLayout(variables, levels));
        builder = new EventBuilder(labels, actions, true);
        Optional<RegionEvents> regionEvents = timed.map(order -> new RegionEvents(labels, builder, order));
        List<Event> silent = regionEvents.map(RegionEvents::all).orElseGet(this::tick);
        List<Event> ofActions = builder.ofActions();
        ofActions.sort(Comparator.comparingInt(Event::lowestProcessLevel));
        events = possible(Stream.concat(ofActions.stream(), silent.stream()));
        isTimeStable = regionEvents.map(region -> region.isTimeStable).orElse(TermFactory.TRUE);
        regionRelations = regionEvents.map(region -> RegionRelations.of(labels.terms, ofActions, region));
        List<Event> saturating = regionEvents
                .map(region -> possible(region.permutations.stream()))
                .orElse(events);
        List<Integer> relations = ImmutableLists.map(saturating, event -> event.relation(labels.terms));
        table = new EventTable(labels.terms, levels.size(), relations);
        labels.setStepLimit(LabelEncoder.MAX_QUERY_STEPS);
        encodedQueries = ImmutableLists.map(queries, this::encode);
    }

    private List<Event> tick() {
        return IntStream.range(0, levels().count()).anyMatch(levels()::isTimed)
                ? List.of(builder.effects.tick(builder.canWait()))
                : List.of();
    }

    private static List<Event> possible(Stream<Event> events) {
        return events.filter(event -> event.guard() != TermFactory.FALSE).toList();
    }

    private EncodedQuery encode(Query query) {

        return new EncodedQuery(
                condition(query.conditions().get(0)),
                ImmutableLists.map(query.subjects(), subject -> labels.value(subject.value(), labels.source())));
    }

    private int condition(Condition condition) {
        TermFactory terms = labels.terms;
        if (condition instanceof Condition.All all) {
            return terms.all(ImmutableLists.map(all.operands(), this::condition));
        } else if (condition instanceof Condition.Any any) {
            return labels.disjunction(any.operands(), this::condition, clockOrder.isPresent());
        } else if (condition instanceof Condition.Deadlock deadlock) {
            // Delays lead from a deadlock to a state where time stops changing anything, and from any other state to
            // one that can act. Nothing else in the query changes meanwhile, so only those need testing.
            return deadlock.negated() ? builder.canAct() : terms.and(terms.not(builder.canAct()), isTimeStable);
        }
        return labels.convex(condition, labels.source());
    }

    public LevelLayout levels() {
        return labels.levels;
    }

    /** Returns the clock order of the region encoding, or nothing if time passes in whole ticks. */
    public Optional<ClockOrder> clockOrder() {
        return clockOrder;
    }

    /** Returns the relations for exploring regions, or nothing if one saturation finds all states. */
    public Optional<RegionRelations> regionRelations() {
        return regionRelations;
    }

    /** Returns the actions, ordered from the top down by their processes' levels, and then the silent events. */
    public List<Event> events() {
        return events;
    }

    /** Returns the condition that a state satisfies all invariants. */
    public int invariantsHold() {
        return builder.effects.invariantsHold();
    }

    /** Returns the encoded queries, in the order in which they were given. */
    public List<EncodedQuery> encodedQueries() {
        return encodedQueries;
    }

    /** Creates an instance of the relations, for use by one thread. */
    public TermRelations newRelations() {
        return new TermRelations(table);
    }

    /** Returns a hash of all terms. Members with equal checksums number their terms alike. */
    public long checksum() {
        return labels.terms.checksum();
    }
}
