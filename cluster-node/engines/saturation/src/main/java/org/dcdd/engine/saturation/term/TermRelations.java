package org.dcdd.engine.saturation.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.diagram.mdd.Relations;
import org.dcdd.diagram.mdd.Relations.Arc;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Operator;
import org.jspecify.annotations.Nullable;

/** Implements {@link Relations} with terms: event terms are relations, and all other terms are measures. */
public final class TermRelations implements Relations {
    /** The estimated size of an arc or a list: one cache line. */
    private static final int OBJECT_BYTES = 64;

    private static final Arc[] NO_ARCS = {};
    private static final ArcList EMPTY_LIST = new ArcList(NO_ARCS, 0);

    private final EventTable events;

    private TermFactory terms;
    private Substitution substitution;

    /** Indexes {@link #arcLists} by a relation, or the complement of a level, and a value. */
    private PairTable arcKeys = new PairTable();

    private List<ArcList> arcLists = new ArrayList<>();
    private final Arc[] @Nullable [] overwrites;
    private long objects;

    /** Creates an instance for use by one thread. */
    public TermRelations(EventTable events) {
        this.events = events;
        terms = events.base.branch();
        substitution = new Substitution(terms);
        overwrites = new Arc[events.reading.size()][];
    }

    /** Returns the factory for further relations and measures, which are valid until {@link #forget}. */
    public TermFactory terms() {
        return terms;
    }

    @Override
    public int levels() {
        return events.reading.size();
    }

    @Override
    public int top(int relation) {
        int variable = terms.table.top(relation);
        return variable == VariableOrder.NONE ? TERMINAL : VariableOrder.levelOf(variable);
    }

    @Override
    public int bottom(int relation) {
        return VariableOrder.levelOf(terms.table.bottom(relation));
    }

    @Override
    public long outcome(int relation) {
        return relation == TermFactory.FAULT ? FAULT : relation == TermFactory.NOTHING ? NOTHING : terms.min(relation);
    }

    @Override
    public long lowerBound(int measure) {
        return terms.mayFault(measure) ? FAULT : terms.min(measure);
    }

    @Override
    public Arc[] arcs(int relation, int value) {
        int number = arcKeys.intern(relation, value);
        if (number == arcLists.size()) {
            Set<Arc> arcs = new LinkedHashSet<>();
            addArcs(relation, top(relation), value, 0, arcs);
            addArcList(List.copyOf(arcs), 0);
        }
        return arcLists.get(number).arcs();
    }

    @Override
    public ArcList events(int level, int value) {
        int number = arcKeys.intern(~level, value);
        if (number == arcLists.size()) {
            Set<Arc> arcs = new LinkedHashSet<>();
            for (EventTable.IndexedEvent indexed : events.reading.get(level)) {
                if (indexed.values().contains(value)) {
                    addArcs(indexed.term(), level, value, indexed.event(), arcs);
                }
            }
            List<Arc> loops = arcs.stream()
                    .filter(arc -> !arc.open() && arc.target() == value)
                    .toList();
            loops.forEach(arcs::remove);
            addArcList(Stream.concat(loops.stream(), arcs.stream()).toList(), loops.size());
        }
        return arcLists.get(number);
    }

    @Override
    public Arc[] overwrites(int level) {
        Arc[] known = overwrites[level];
        if (known == null) {
            Set<Arc> arcs = new LinkedHashSet<>();
            events.overwriting.get(level).forEach(indexed -> addArcs(indexed.term(), level, 0, indexed.event(), arcs));
            known = arcs.toArray(NO_ARCS);
            overwrites[level] = known;
        }
        return known;
    }

    @Override
    public boolean eventsUse(int level, int first, int last) {
        return events.uses(level, first, last);
    }

    @Override
    public int bottomOfEvent(int event) {
        return events.bottoms[event];
    }

    private void addArcList(List<Arc> arcs, int loops) {
        arcLists.add(arcs.isEmpty() ? EMPTY_LIST : new ArcList(arcs.toArray(NO_ARCS), loops));
        objects += arcs.isEmpty() ? 0 : arcs.size() + 2;
    }

    private void addArcs(int term, int level, int value, int event, Set<Arc> arcs) {
        TermTable table = terms.table;
        if (table.kind(term) == TermKind.EITHER) {
            addArcsOfUnion(term, level, value, arcs);
            return;
        }
        int residual = substituteUpToChoice(term, level, value);
        if (table.top(residual) == VariableOrder.choice(level)) {
            TermSupport.rangeOfTop(table, residual)
                    .values()
                    .forEach(choice -> addArcs(substitution.apply(residual, choice), level, value, event, arcs));
        } else if (table.top(residual) == VariableOrder.write(level)) {
            int target = newValue(residual);
            // A new value that is a fault is never written: the guard is then false or a fault too.
            arcs.add(
                    table.top(target) == VariableOrder.NONE
                            ? new Arc(terms.min(target), false, withoutWrite(residual, TermFactory.TRUE), event)
                            : new Arc(0, true, residual, event));
        } else if (residual != TermFactory.NOTHING) {
            arcs.add(new Arc(value, false, residual, event));
        }
    }

    /** Adds the arcs of a union of relations. Arcs to the same value merge into one, whose residual is a union. */
    private void addArcsOfUnion(int union, int level, int value, Set<Arc> arcs) {
        Set<Arc> each = new LinkedHashSet<>();
        int residual = union;
        for (; terms.table.kind(residual) == TermKind.EITHER; residual = terms.table.field(residual, 1)) {
            addArcs(terms.table.field(residual, 0), level, value, 0, each);
        }
        addArcs(residual, level, value, 0, each);
        each.stream().filter(Arc::open).forEach(arcs::add);
        each.stream()
                .filter(arc -> !arc.open())
                .collect(Collectors.groupingBy(
                        Arc::target, TreeMap::new, Collectors.mapping(Arc::residual, Collectors.toList())))
                .forEach((target, residuals) -> arcs.add(new Arc(target, false, terms.either(residuals), 0)));
    }

    private int substituteUpToChoice(int term, int level, int value) {
        int residual = terms.table.top(term) == VariableOrder.value(level) ? substitution.apply(term, value) : term;
        return terms.table.top(residual) == VariableOrder.boundChoice(level)
                ? substitution.apply(residual, 0)
                : residual;
    }

    /** Returns the term for the value that an event writes on its first written level. */
    private int newValue(int event) {
        return terms.table.field(terms.table.field(event, 1), 0);
    }

    private int withoutWrite(int event, int condition) {
        TermTable table = terms.table;
        return terms.event(terms.and(table.field(event, 0), condition), table.field(table.field(event, 1), 1));
    }

    @Override
    public int targetsAbove(int residual, long number) {
        int target = newValue(residual);
        int isAbove = number == FAULT ? TermFactory.TRUE : terms.withConstant(Operator.GREATER, target, (int) number);
        return terms.conditional(terms.and(terms.table.field(residual, 0), isAbove), target, TermFactory.NOTHING);
    }

    @Override
    public int residualFor(int residual, int target) {
        return withoutWrite(residual, terms.is(newValue(residual), target));
    }

    /** Finds choices, by level, under which a condition holds in a state. A missing choice may have any value. */
    public Optional<Map<Integer, Integer>> choicesFor(int condition, int[] state) {
        int term = condition;
        while (top(term) != TERMINAL && terms.table.top(term) != VariableOrder.choice(top(term))) {
            term = substituteUpToChoice(term, top(term), state[top(term)]);
        }
        if (top(term) == TERMINAL) {
            return term == TermFactory.TRUE ? Optional.of(new HashMap<>()) : Optional.empty();
        }
        for (int choice : TermSupport.rangeOfTop(terms.table, term).values().toArray()) {
            Optional<Map<Integer, Integer>> later = choicesFor(substitution.apply(term, choice), state);
            if (later.isPresent()) {
                later.get().put(top(term), choice);
                return later;
            }
        }
        return Optional.empty();
    }

    /** Writes the subterms that the reader may lack, each with this instance's number for it, then the relation. */
    @Override
    public void write(int relation, WordBuffer out) {
        TermTable table = terms.table;
        int[] parts = TermSupport.subterms(table, relation, table::isShared);
        out.writeInt(parts.length);
        for (int part : parts) {
            out.writeInts(new int[] {
                part, table.kind(part).code(), table.field(part, 0), table.field(part, 1), table.field(part, 2)
            });
        }
        out.writeInt(relation);
    }

    @Override
    public int read(WordBuffer in) {
        Map<Integer, Integer> own = new HashMap<>();
        int[] fields = new int[3];
        for (int count = in.readInt(); count > 0; count--) {
            int theirs = in.readInt();
            TermKind kind = TermKind.of(in.readInt());
            in.readInts(fields);
            for (int index = 0; index < kind.operands; index++) {
                fields[index] = own.getOrDefault(fields[index], fields[index]);
            }
            own.put(theirs, terms.make(kind, fields[0], fields[1], fields[2]));
        }
        int relation = in.readInt();
        return own.getOrDefault(relation, relation);
    }

    @Override
    public long bytes() {
        return terms.table.bytes() + substitution.bytes() + arcKeys.bytes() + OBJECT_BYTES * objects;
    }

    @Override
    public void forget() {
        terms = events.base.branch();
        substitution = new Substitution(terms);
        arcKeys = new PairTable();
        arcLists = new ArrayList<>();
        Arrays.fill(overwrites, null);
        objects = 0;
    }
}
