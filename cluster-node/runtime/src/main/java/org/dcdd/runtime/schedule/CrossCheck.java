package org.dcdd.runtime.schedule;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dcdd.api.QueryResult;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;

/**
 * Has other engines answer the same queries again, and turns each answer that they contradict into {@code unknown}. No verdict is
 * given out before it has been checked, unless it says so. A cross-check cannot be saved in a checkpoint.
 */
public final class CrossCheck {
    private final QueryScheduler first;
    private final List<QueryScheduler> checkers;
    private final Map<Integer, Result> checked = new ConcurrentSkipListMap<>();

    /** @param checkers each query goes to the first whose engine suits it */
    public CrossCheck(QueryScheduler first, List<QueryScheduler> checkers) {
        this.first = first;
        this.checkers = checkers;
    }

    /** @throws InvalidRequestException if a job that is to have checkpoints asks for a cross-check */
    public static void requireOffForCheckpoints(JobOptions options) {
        if (options.get(CommonOptions.CROSS_CHECK)) {
            throw new InvalidRequestException(
                    "--cross-check does not go with a checkpoint, which would hold verdicts that are not checked yet");
        }
    }

    /** As {@link QueryScheduler#run}. */
    public Map<Integer, Result> run(List<Integer> queries, Consumer<Map<Integer, Result>> beforeEachTurn) {
        Map<Integer, Result> unchecked = new TreeMap<>();
        first.run(queries, null, results -> {})
                .forEach((query, result) -> (isClaim(result) ? unchecked : checked).put(query, result));
        for (QueryScheduler checker : checkers) {
            List<Integer> suited = unchecked.keySet().stream()
                    .filter(query ->
                            checker.suits(requireNonNull(unchecked.get(query)).query()))
                    .toList();
            Consumer<Map<Integer, Result>> receiver = others -> {
                others.forEach((query, other) ->
                        checked.put(query, compare(requireNonNull(unchecked.get(query)), checker.engineName(), other)));
                beforeEachTurn.accept(checked);
            };
            receiver.accept(checker.run(suited, null, receiver));
            suited.forEach(unchecked::remove);
        }
        unchecked.forEach((query, result) ->
                checked.put(query, notChecked(result, Verdict.UNSUPPORTED, "no other engine suits this query")));
        return checked;
    }

    /** Whether a result says something about the model, and not about a limit or about the text of the query. */
    private static boolean isClaim(Result result) {
        Verdict verdict = result.answer().verdict();
        return (verdict.isExact() || verdict == Verdict.ERROR)
                && Answer.withoutSearch(result.query()).isEmpty();
    }

    private static Result notChecked(Result result, Verdict verdict, String reason) {
        return result.withCrossCheck(result.answer(), new QueryResult.CrossCheck("", verdict, reason, false));
    }

    private Result compare(Result own, String checker, Result other) {
        Answer theirs = other.answer();
        boolean conflicts = isClaim(other) && conflict(own, other);
        boolean confirms = isClaim(other) && !conflicts && own.answer().verdict() == theirs.verdict();
        QueryResult.CrossCheck second =
                new QueryResult.CrossCheck(checker, theirs.verdict(), theirs.reason(), confirms);
        if (!conflicts) {
            return own.withCrossCheck(own.answer(), second);
        }
        String reason = "the engines disagree, which is a fault in dcdd; please report it: " + first.engineName()
                + " answers " + describe(own) + ", and " + checker + " answers " + describe(other);
        return own.withCrossCheck(
                Answer.of(Verdict.UNKNOWN, reason)
                        .with(
                                own.answer().trace() == null
                                        ? theirs.trace()
                                        : own.answer().trace()),
                second);
    }

    /** A model can have both a fault and a witness, and a search may meet either first. */
    private static boolean conflict(Result one, Result other) {
        if (one.answer().verdict() == Verdict.ERROR || other.answer().verdict() == Verdict.ERROR) {
            return rulesOutFaults(one) || rulesOutFaults(other);
        }
        return !describe(one).equals(describe(other));
    }

    private static boolean rulesOutFaults(Result result) {
        Verdict verdict = result.answer().verdict();
        return verdict.isExact()
                && !(result.query().property() instanceof Query.Reach reach
                        && verdict == Answer.reached(reach).verdict());
    }

    /** All of a result that must not depend on the engine, and for an error also its cause. */
    private static String describe(Result result) {
        Answer answer = result.answer();
        String verdict = answer.verdict().name().toLowerCase(Locale.ROOT);
        if (answer.verdict() == Verdict.ERROR) {
            return verdict + " (" + answer.reason() + ")";
        }
        if (result.query().equals(JobInput.EXPLORATION)) {
            return result.statistics().discreteStates() + " discrete states";
        }
        return answer.values().isEmpty()
                ? verdict
                : answer.values().stream()
                        .map(values -> values.expression() + ": " + describe(values))
                        .collect(Collectors.joining("; ", verdict + " (", ")"));
    }

    private static String describe(QueryResult.Values values) {
        QueryResult.Limit end = values.supremum() != null ? values.supremum() : values.infimum();
        return end != null
                ? String.valueOf(end.value())
                : values.intervals().stream()
                        .map(interval ->
                                interval.from().value() + " to " + interval.to().value())
                        .collect(Collectors.joining(", "));
    }

    /** As {@link QueryScheduler#resultsSoFar}. */
    public Map<Integer, Result> resultsSoFar(String whyNoMore) {
        Map<Integer, Result> known = new TreeMap<>(first.resultsSoFar(whyNoMore));
        known.replaceAll((query, result) -> isClaim(result) ? notChecked(result, Verdict.UNKNOWN, whyNoMore) : result);
        known.putAll(checked);
        return known;
    }
}
