package org.dcdd.engine.saturation;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
 * Saturates, and reads the answers off the states. A state that has been found is reachable, so a witness or a fault settles
 * its query at once, while an absence needs the whole set.
 */
final class QueryEvaluator {
    private final SearchContext context;
    private final AnalysedModel model;
    private final Encoding encoding;
    private final StateSpace space;
    private final List<Integer> served;
    private final Map<Integer, Answer> answers;

    /** @param answers receives them, by query */
    QueryEvaluator(
            SearchContext context,
            Encoding encoding,
            StateSpace space,
            List<Integer> served,
            Map<Integer, Answer> answers) {
        this.context = context;
        this.model = context.model();
        this.encoding = encoding;
        this.space = space;
        this.served = served;
        this.answers = answers;
    }

    /** @param counter hears how many discrete states are known */
    void run(Consumer<BigInteger> counter) {
        StateSet declared = space.declaredStart();
        StateSet start = space.where(encoding.invariantsHold(), declared);
        WitnessBuilder evidence = new WitnessBuilder(context, encoding, space, start);
        if (space.holdsSomewhere(space.faults(encoding.invariantsHold()), declared)) {
            answerTheRest(evidence.faultAtStart());
            return;
        }
        declared.close();
        if (start.isEmpty()) {
            context.withoutInitialState().ifPresent(this::answerTheRest);
            conclude(start, start, evidence);
            return;
        }
        StateSets.Saturated end = space.reach(start, found -> {
            counter.accept(space.discreteStates(found));
            openQueries().forEach(query -> lookFor(query, found, evidence));
            return openQueries().isEmpty();
        });
        counter.accept(space.discreteStates(end.states()));
        if (end.faultyEvent().isPresent()) {
            List<Integer> open = openQueries();
            evidence.faultOfEvent(
                    end.faultyEvent().getAsInt(),
                    end.states(),
                    answer -> open.forEach(query -> answers.put(query, answer)));
        } else if (end.complete()) {
            conclude(start, end.states(), evidence);
        }
        evidence.buildTraces();
    }

    private List<Integer> openQueries() {
        return served.stream().filter(query -> !answers.containsKey(query)).toList();
    }

    private void answerTheRest(Answer answer) {
        openQueries().forEach(query -> answers.put(query, answer));
    }

    private Encoding.EncodedQuery questionOf(int query) {
        return encoding.encodedQueries().get(served.indexOf(query));
    }

    private void lookFor(int query, StateSet found, WitnessBuilder evidence) {
        Encoding.EncodedQuery question = questionOf(query);
        Consumer<Answer> receiver = answer -> answers.put(query, answer);
        if (space.holdsSomewhere(space.faults(question), found)) {
            evidence.faultOfQuery(model.query(query), space.faults(question), found, receiver);
        } else if (model.query(query).property() instanceof Query.Reach reach
                && space.holdsSomewhere(question.condition(), found)) {
            evidence.witness(reach, question.condition(), receiver);
        }
    }

    private void conclude(StateSet start, StateSet reachable, WitnessBuilder evidence) {
        openQueries().forEach(query -> lookFor(query, reachable, evidence));
        for (int index : openQueries()) {
            Query query = model.query(index);
            if (query.property() instanceof Query.Measure measure) {
                answers.put(index, values(measure, questionOf(index), reachable));
            } else if (query.equals(JobInput.EXPLORATION)) {
                answers.put(index, Answer.exact(true).covering(coverage(start, reachable)));
            } else {
                answers.put(index, Answer.exact(((Query.Reach) query.property()).negated()));
            }
        }
    }

    private Answer values(Query.Measure query, Encoding.EncodedQuery question, StateSet reachable) {
        try (StateSet filtered = space.where(question.condition(), reachable)) {
            if (filtered.isEmpty()) {
                return Answer.NO_VALUES;
            }
            boolean all = query.extent() == Query.Extent.BOUNDS;
            List<Answer.Values> values = IntStream.range(0, query.subjects().size())
                    .mapToObj(index -> new Answer.Values(
                            query.subjects().get(index).text(),
                            space.values(question.subjects().get(index), filtered, all)
                                    .intervals(true)))
                    .toList();
            return Answer.of(values);
        }
    }

    private Coverage coverage(StateSet start, StateSet reachable) {
        Coverage coverage = Coverage.of(model.semantics().compiled(), space.takenMoves(reachable));
        for (int process = 0; process < coverage.locations().size(); process++) {
            space.startsOf(process, start).forEach(coverage.locations().get(process)::set);
        }
        return coverage;
    }
}
