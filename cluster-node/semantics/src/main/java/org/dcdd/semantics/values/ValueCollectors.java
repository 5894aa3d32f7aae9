package org.dcdd.semantics.values;

import java.util.List;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.symbolic.StatePredicate;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/** Applies a query's filter to states, and passes what remains to a {@link ValueCollector} for each subject. */
public final class ValueCollectors {
    /** Stands for the search node of a state to which no path will be needed. */
    public static final long NO_NODE = -1;

    private final List<ValueCollector> all;

    private final StatePredicate filter;
    private final EvaluationContext context;
    private Federation faulty = Federation.EMPTY;

    public ValueCollectors(SymbolicSemantics semantics, Abstraction abstraction, Query.Measure query) {
        filter = new StatePredicate(semantics, abstraction.dimension(), query.filter());
        context = new EvaluationContext(semantics.network());
        all = query.subjects().stream()
                .map(subject ->
                        new ValueCollector(semantics, abstraction.inexactness().isEmpty(), query, subject))
                .toList();
    }

    /** The collectors, in the order of the subjects. */
    public List<ValueCollector> all() {
        return all;
    }

    /** Collects the values in a state, and returns whether any collector has changed. */
    public boolean collect(int[] discrete, Dbm zone, long node) {
        faulty = Federation.EMPTY;
        if (filter.holdsThroughout(discrete, zone)) {
            return collectAll(discrete, zone, zone, node);
        }
        boolean changed = false;
        for (Dbm part : filter.where(discrete, zone).zones()) {
            changed |= collectAll(discrete, part, zone, node);
        }
        return changed;
    }

    /** After {@link #collect} has thrown a fault: the valuations that meet it. */
    public Federation faultCondition() {
        return faulty.isEmpty() ? filter.faultCondition() : faulty;
    }

    private boolean collectAll(int[] discrete, Dbm zone, Dbm whole, long node) {
        context.load(discrete);
        boolean changed = false;
        try {
            for (int at = 0; at < all.size(); at++) {
                changed |= all.get(at).collect(context, zone, node);
            }
        } catch (ModelFault | IntegerOverflow fault) {
            faulty = filter.where(discrete, whole);
            throw fault.within("in the query");
        }
        return changed;
    }
}
