package org.dcdd.runtime.schedule;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Query;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Engine;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Has other engines answer the same queries again, and turns each answer that they contradict into {@code unknown}. No verdict
 * is given out before it has been checked, unless it says so. It keeps no journal.
 */
public final class CrossCheck implements Engine {
    private final String name;
    private final Engine first;
    private final List<Checker> checkers;
    private final Map<Integer, Result> checked = new ConcurrentSkipListMap<>();

    /**
     * A further engine.
     *
     * @param name as the user would choose it
     */
    public record Checker(String name, Engine engine) {}

    /** A journal that leaves only some queries open, and keeps nothing. */
    private record Selection(List<Integer> queries) implements CheckpointStore {
        @Override
        public Optional<ResumeState> bookmark() {
            return Optional.of(ResumeState.unbegun(queries));
        }

        @Override
        public Iterator<WordBuffer> chunks() {
            return Collections.emptyIterator();
        }

        @Override
        public boolean isDue() {
            return false;
        }

        @Override
        public void save(Map<Integer, Result> results, ResumeState bookmark, Consumer<Consumer<WordBuffer>> chunks) {
            // A cross-check cannot be resumed.
        }
    }

    /** @param checkers each query goes to the first that takes it on */
    public CrossCheck(String name, Engine first, List<Checker> checkers) {
        this.name = name;
        this.first = first;
        this.checkers = checkers;
    }

    @Override
    public Map<Integer, Result> run(@Nullable CheckpointStore kept, Consumer<Map<Integer, Result>> beforeEachSearch) {
        Map<Integer, Result> unchecked = new TreeMap<>(first.run(null, results -> {}));
        List.copyOf(unchecked.keySet()).stream()
                .filter(query -> !isClaim(requireNonNull(unchecked.get(query))))
                .forEach(query -> checked.put(query, requireNonNull(unchecked.remove(query))));
        for (Checker checker : checkers) {
            List<Integer> suited =
                    unchecked.keySet().stream().filter(checker.engine()::suits).toList();
            Consumer<Map<Integer, Result>> receiver = opinions -> {
                opinions.forEach((query, opinion) ->
                        checked.put(query, compare(requireNonNull(unchecked.get(query)), checker.name(), opinion)));
                beforeEachSearch.accept(checked);
            };
            receiver.accept(checker.engine().run(new Selection(suited), receiver));
            unchecked.keySet().removeAll(suited);
        }
        unchecked.forEach((query, result) ->
                checked.put(query, withoutOpinion(result, Verdict.UNSUPPORTED, "no other engine suits this query")));
        return checked;
    }

    /** Whether a result says something about the model, and not about a limit or about the text of the query. */
    private static boolean isClaim(Result result) {
        Verdict verdict = result.answer().verdict();
        return (verdict.isExact() || verdict == Verdict.ERROR)
                && Answer.withoutSearch(result.query()).isEmpty();
    }

    private static Result withoutOpinion(Result result, Verdict verdict, String reason) {
        return result.with(result.answer(), new Result.CrossCheckResult("", verdict, reason, false));
    }

    private Result compare(Result own, String checker, Result other) {
        Answer theirs = other.answer();
        boolean conflicts = isClaim(other) && conflict(own, other);
        boolean confirms = isClaim(other) && !conflicts && own.answer().verdict() == theirs.verdict();
        Result.CrossCheckResult opinion =
                new Result.CrossCheckResult(checker, theirs.verdict(), theirs.reason(), confirms);
        if (!conflicts) {
            return own.with(own.answer(), opinion);
        }
        String reason = "the engines disagree, which is a fault in dcdd; please report it: " + name + " answers "
                + describe(own) + ", and " + checker + " answers " + describe(other);
        return own.with(
                Answer.of(Verdict.UNKNOWN, reason)
                        .with(
                                own.answer().trace() == null
                                        ? theirs.trace()
                                        : own.answer().trace()),
                opinion);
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
        if (result.query().equals(Engine.EXPLORATION)) {
            return result.statistics().count() + " discrete states";
        }
        return result.query().property() instanceof Query.Measure measure
                ? answer.values().stream()
                        .map(values -> values.expression() + ": " + describe(measure.extent(), values))
                        .collect(Collectors.joining("; ", verdict + " (", ")"))
                : verdict;
    }

    private static String describe(Query.Extent extent, Answer.Values values) {
        return switch (extent) {
            case SUP -> String.valueOf(values.last().to());
            case INF -> String.valueOf(values.first().from());
            case BOUNDS ->
                values.intervals().stream()
                        .map(interval -> interval.from() + " to " + interval.to())
                        .collect(Collectors.joining(", "));
        };
    }

    @Override
    public Map<Integer, Result> resultsSoFar(String whyNoMore) {
        Map<Integer, Result> known = new TreeMap<>(first.resultsSoFar(whyNoMore));
        known.replaceAll(
                (query, result) -> isClaim(result) ? withoutOpinion(result, Verdict.UNKNOWN, whyNoMore) : result);
        known.putAll(checked);
        return known;
    }

    @Override
    public boolean suits(int query) {
        return first.suits(query);
    }

    @Override
    public Optional<String> inexactness() {
        return first.inexactness();
    }
}
