package org.dcdd.engine.saturation;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult;
import org.dcdd.diagram.mdd.StateSet;
import org.dcdd.diagram.mdd.StateSets;
import org.dcdd.engine.saturation.encoding.Encoding;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Coverage;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.SearchContext;

/**
 * Computes the reachable states, and evaluates queries on them. Every state found is reachable, so a witness or a fault
 * answers its query at once. Showing that there is none needs the whole set.
 */
final class QueryEvaluator {
    private final SearchContext context;
    private final AnalysedModel model;
    private final StateSpace space;
    private final List<Integer> served;
    private final Map<Integer, Answer> answers;

    /** @param answers receives the answers, by query index */
    QueryEvaluator(SearchContext context, StateSpace space, List<Integer> served, Map<Integer, Answer> answers) {
        this.context = context;
        this.model = context.model();

        this.space = space;
        this.served = served;
        this.answers = answers;
    }

    /** @param counter receives the number of discrete states found so far */
    void run(Consumer<BigInteger> counter) {
        StateSet declared = space.declaredInitialStates();
        StateSet start = space.where(space.encoding.invariantsHold(), declared);
        WitnessBuilder witnesses = new WitnessBuilder(context, space, start);
        if (space.holdsSomewhere(space.faults(space.encoding.invariantsHold()), declared)) {
            answerOpenQueries(witnesses.faultAtStart());
            return;
        }
        declared.close();
        if (start.isEmpty()) {
            context.withoutInitialState().ifPresent(this::answerOpenQueries);
            answerFromAllStates(start, start, witnesses);
            return;
        }
        StateSets.Saturated end = space.reach(start, found -> {
            counter.accept(space.discreteStates(found));
            openQueries().forEach(query -> checkForWitnessOrFault(query, found, witnesses));
            return openQueries().isEmpty();
        });
        counter.accept(space.discreteStates(end.states()));
        if (end.faultyEvent().isPresent()) {
            List<Integer> open = openQueries();
            int event = end.faultyEvent().getAsInt();
            witnesses.faultOfEvent(event, end.states(), answer -> open.forEach(query -> answers.put(query, answer)));
        } else if (end.complete()) {
            answerFromAllStates(start, end.states(), witnesses);
        }
        witnesses.buildTraces();
    }

    private List<Integer> openQueries() {
        return served.stream().filter(query -> !answers.containsKey(query)).toList();
    }

    private void answerOpenQueries(Answer answer) {
        openQueries().forEach(query -> answers.put(query, answer));
    }

    private Encoding.EncodedQuery encodedQuery(int query) {
        return space.encoding.encodedQueries().get(served.indexOf(query));
    }

    private void checkForWitnessOrFault(int query, StateSet found, WitnessBuilder witnesses) {
        Encoding.EncodedQuery encoded = encodedQuery(query);
        Consumer<Answer> receiver = answer -> answers.put(query, answer);
        if (space.holdsSomewhere(space.faults(encoded), found)) {
            witnesses.faultOfQuery(model.query(query), space.faults(encoded), found, receiver);
        } else if (model.query(query).property() instanceof Query.Reach reach
                && space.holdsSomewhere(encoded.condition(), found)) {
            witnesses.witness(reach, encoded.condition(), receiver);
        }
    }

    private void answerFromAllStates(StateSet start, StateSet reachable, WitnessBuilder witnesses) {
        openQueries().forEach(query -> checkForWitnessOrFault(query, reachable, witnesses));
        for (int index : openQueries()) {
            Query query = model.query(index);
            if (query.property() instanceof Query.Measure measure) {
                answers.put(index, values(measure, encodedQuery(index), reachable));
            } else if (query.equals(JobInput.EXPLORATION)) {
                answers.put(index, Answer.exact(true).covering(coverage(start, reachable)));
            } else {
                answers.put(index, Answer.exact(((Query.Reach) query.property()).negated()));
            }
        }
    }

    private Answer values(Query.Measure query, Encoding.EncodedQuery encoded, StateSet reachable) {
        try (StateSet filtered = space.where(encoded.condition(), reachable)) {
            if (filtered.isEmpty()) {
                return Answer.NO_VALUES;
            }
            boolean all = query.extent() == Query.Extent.BOUNDS;
            List<QueryResult.Values> values = IntStream.range(
                            0, query.subjects().size())
                    .mapToObj(index -> space.values(encoded.subjects().get(index), filtered, all)
                            .asValues(query.subjects().get(index).text(), query.extent(), true))
                    .toList();
            return Answer.of(values);
        }
    }

    private Coverage coverage(StateSet start, StateSet reachable) {
        Coverage coverage = Coverage.of(model.semantics().compiled(), space.takenEdges(reachable));
        for (int process = 0; process < coverage.locations().size(); process++) {
            space.initialLocationsOf(process, start)
                    .forEach(coverage.locations().get(process)::set);
        }
        return coverage;
    }
}
