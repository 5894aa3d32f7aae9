package org.dcdd.harness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.harness.oracle.Expectation;
import org.dcdd.harness.oracle.RegionGraph;
import org.dcdd.harness.oracle.random.Feature;
import org.dcdd.harness.oracle.random.UppaalGenerator.Example;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.harness.oracle.syntax.Question;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.model.Query;
import org.dcdd.model.source.InputException;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;

/** Holds the engines' answers about one random network to what its region graph allows. */
final class Disagreements {
    private static final int MOST_REGION_STATES = 5000;
    private static final int MOST_ZONES = 50_000;
    static final String WALKS_GIVE_UP = "the walks end at labels that fault only at other clock values";

    /** A way to run the product. */
    enum Checker {
        ZONES,
        ZONES_WITH_SYMMETRY,
        STUBBORN_SETS,
        STUBBORN_SETS_WITH_SYMMETRY,
        LIVENESS_ROUNDS,
        LIVENESS_ROUNDS_WITH_SYMMETRY,
        BACKWARD,
        SATURATION,
        DDD,
        LOCAL_TIME,
        LOCAL_TIME_WITH_SYMMETRY,
        WALKS,
        DEAD_VARIABLES,
        DEAD_VARIABLES_WITH_SYMMETRY;

        List<Result> run(EngineRunner loaded, int seed) {
            return switch (this) {
                case ZONES -> loaded.byZones(traces(seed));
                case ZONES_WITH_SYMMETRY -> loaded.withSymmetry(seed, traces(seed));
                case STUBBORN_SETS, STUBBORN_SETS_WITH_SYMMETRY ->
                    loaded.withStubbornSets(seed, traces(seed), usesSymmetry());
                case LOCAL_TIME, LOCAL_TIME_WITH_SYMMETRY -> loaded.byLocalTime(seed, traces(seed), usesSymmetry());
                case DEAD_VARIABLES, DEAD_VARIABLES_WITH_SYMMETRY ->
                    loaded.withDeadVariablesReset(seed, traces(seed), usesSymmetry());
                case LIVENESS_ROUNDS, LIVENESS_ROUNDS_WITH_SYMMETRY ->
                    loaded.byLivenessRounds(seed, traces(seed), usesSymmetry());
                case WALKS -> loaded.byWalks(seed);
                case BACKWARD -> loaded.backwards(seed, traces(seed));
                case SATURATION -> loaded.bySaturation(seed, traces(seed));
                case DDD -> loaded.byRegions(seed, traces(seed));
            };
        }

        TraceKind traces(int seed) {
            return TraceKind.values()[this == WALKS ? seed % 2 : (seed / 11 + ordinal()) % 3];
        }

        boolean usesSymmetry() {
            return name().endsWith("_WITH_SYMMETRY");
        }

        /** Stubborn sets change nothing for other questions, and symmetry nothing without identical processes. */
        boolean isWorthAsking(Question question, Example example) {
            return switch (this) {
                case STUBBORN_SETS -> question instanceof Question.Reach;
                case STUBBORN_SETS_WITH_SYMMETRY -> question instanceof Question.Reach && hasSymmetry(example);
                case LOCAL_TIME_WITH_SYMMETRY -> hasSymmetry(example);
                case DEAD_VARIABLES -> !(question instanceof Question.Explore);
                case DEAD_VARIABLES_WITH_SYMMETRY -> !(question instanceof Question.Explore) && hasSymmetry(example);
                case LIVENESS_ROUNDS -> isLiveness(question);
                case LIVENESS_ROUNDS_WITH_SYMMETRY -> isLiveness(question) && hasSymmetry(example);
                default -> true;
            };
        }

        private static boolean isLiveness(Question question) {
            return question instanceof Question.ExistsAlways || question instanceof Question.LeadsTo;
        }

        static boolean hasSymmetry(Example example) {
            return example.features().contains(Feature.IDENTICAL_PROCESSES);
        }
    }

    /** What a comparison has shown. */
    enum Outcome {
        /** The answer is one of those that the graph allows, and the graph rules out some other. */
        AGREES,
        /** The graph allows any answer. */
        UNCHECKED,
        /** The engine has declined, or cannot know, where it is allowed to. */
        NO_ANSWER,
        /** The test has ended the search. */
        CUT_SHORT,
        WRONG_ANSWER,
        FALSE_ERROR,
        /** The model is refused, or an engine gives no answer where it should. */
        REFUSAL,
        CRASH;

        boolean isDisagreement() {
            return compareTo(WRONG_ANSWER) >= 0;
        }
    }

    /** @param result null if the engine has not run to its end */
    record Comparison(Checker checker, Question question, Outcome outcome, String answer, Result result) {}

    private final Example example;
    private final int seed;
    private final RegionGraph graph;
    private final List<Optional<Expectation>> expectations;

    Disagreements(Example example, int seed) {
        this.example = example;
        this.seed = seed;
        graph = new RegionGraph(example.net(), 0, has(Feature.DIFFERENCES), MOST_REGION_STATES);
        expectations = example.questions().stream().map(this::expectation).toList();
    }

    private boolean has(Feature feature) {
        return example.features().contains(feature);
    }

    /** The search for a clock's largest values can take hours, and the region graph knows nothing of them. */
    static EngineRunner load(Net net, List<Question> questions) {
        return EngineRunner.of(
                        NetText.of(net), questions.stream().map(Question::text).toList())
                .exploringAtMost(MOST_ZONES);
    }

    List<Comparison> compare(List<Checker> checkers) {
        EngineRunner loaded;
        try {
            loaded = load(example.net(), example.questions());
        } catch (InputException refusal) {
            return allAre(checkers.get(0), Outcome.REFUSAL, refusal.getMessage());
        }
        return checkers.stream()
                .flatMap(checker -> compare(checker, loaded).stream())
                .toList();
    }

    private List<Comparison> compare(Checker checker, EngineRunner loaded) {
        int[] asked = IntStream.range(0, example.questions().size())
                .filter(at -> checker.isWorthAsking(example.questions().get(at), example))
                .toArray();
        List<Query> queries =
                Arrays.stream(asked).mapToObj(loaded.queries()::get).toList();
        List<Result> results;
        try {
            results = checker.run(new EngineRunner(loaded.network(), queries, loaded.progressOfZones()), seed);
        } catch (RuntimeException | AssertionError crash) {
            return allAre(checker, Outcome.CRASH, crash + " at " + Arrays.toString(crash.getStackTrace()));
        }
        List<Comparison> comparisons = new ArrayList<>();
        for (int at = 0; at < results.size(); at++) {
            Question question = example.questions().get(asked[at]);
            Answer answer = results.get(at).answer();
            comparisons.add(new Comparison(
                    checker,
                    question,
                    judge(checker, question, expectations.get(asked[at]), results.get(at)),
                    answer.verdict() + " " + answer.reason() + answer.values(),
                    results.get(at)));
        }
        return comparisons;
    }

    private List<Comparison> allAre(Checker checker, Outcome outcome, String message) {
        return example.questions().stream()
                .map(question -> new Comparison(checker, question, outcome, message, null))
                .toList();
    }

    /** Empty for a question whose answer is more than a verdict. */
    private Optional<Expectation> expectation(Question question) {
        if (question instanceof Question.Reach reach) {
            return Optional.of(graph.reaches(reach.target()).negated(reach.negated()));
        } else if (question instanceof Question.ExistsAlways persist) {
            return Optional.of(graph.possiblyAlways(persist.kept()).negated(persist.negated()));
        } else if (question instanceof Question.LeadsTo leadsTo) {
            return Optional.of(graph.leadsTo(leadsTo.premise(), leadsTo.goal()));
        }
        return Optional.empty();
    }

    private Outcome judge(Checker checker, Question question, Optional<Expectation> expectation, Result result) {
        Answer answer = result.answer();
        boolean approximate = has(Feature.STOPWATCHES) || (has(Feature.DIFFERENCES) && has(Feature.COPIES));
        boolean mayDecline = checker.compareTo(Checker.BACKWARD) >= 0 || has(Feature.STOPWATCHES);
        if (answer.verdict() == Verdict.UNSUPPORTED) {
            return mayDecline ? Outcome.NO_ANSWER : Outcome.REFUSAL;
        } else if (answer.reason().equals(EngineRunner.TOO_MANY_ZONES)
                || answer.reason().equals(EngineRunner.TOO_MANY_STEPS)) {
            return Outcome.CUT_SHORT;
        } else if (answer.verdict() == Verdict.UNKNOWN && approximate && checker != Checker.WALKS) {
            return Outcome.NO_ANSWER;
        } else if (answer.reason().equals(WALKS_GIVE_UP) && has(Feature.FAULTS)) {
            return Outcome.NO_ANSWER;
        } else if (question instanceof Question.ValueQuery measure) {
            return judge(measure, answer);
        } else if (answer.verdict() == Verdict.UNKNOWN) {
            return Outcome.REFUSAL;
        } else if (expectation.isEmpty()) {
            return judgeCount(checker, result);
        }
        Expectation expected = expectation.get();
        if (answer.verdict() == Verdict.ERROR) {
            return expected.mayFail() ? checked(!expected.mayHold() || !expected.mayNotHold()) : Outcome.FALSE_ERROR;
        }
        boolean allowed = answer.verdict() == Verdict.SATISFIED ? expected.mayHold() : expected.mayNotHold();
        return allowed && (approximate || expected.mayFail() || hasRightTrace(checker, question, answer))
                ? checked(expected.isDecisive())
                : Outcome.WRONG_ANSWER;
    }

    private static Outcome checked(boolean decisive) {
        return decisive ? Outcome.AGREES : Outcome.UNCHECKED;
    }

    /** The product replays each trace itself, so only its presence and a shortest one's length are left to check. */
    private boolean hasRightTrace(Checker checker, Question question, Answer answer) {
        if (checker.traces(seed) == TraceKind.NONE || !(question instanceof Question.Reach reach)) {
            return true;
        } else if (answer.trace() == null) {
            return answer.verdict() == (reach.negated() ? Verdict.SATISFIED : Verdict.VIOLATED);
        }
        long actions = answer.trace().steps().stream()
                .filter(leg -> !leg.edges().isEmpty())
                .count();
        return checker.traces(seed) == TraceKind.SOME
                || actions == graph.distanceTo(reach.target()).orElse(-1);
    }

    private Outcome judgeCount(Checker checker, Result result) {
        Expectation ofWholeSearch = graph.reaches(Term.of(0));
        if (result.answer().verdict() == Verdict.ERROR) {
            return ofWholeSearch.mayFail() ? checked(!ofWholeSearch.mayNotHold()) : Outcome.FALSE_ERROR;
        }
        if (checker.usesSymmetry()) {
            // It counts one state for all that are symmetric.
            return ofWholeSearch.mayNotHold() ? Outcome.UNCHECKED : Outcome.WRONG_ANSWER;
        }
        int order = result.statistics().discreteStates().compareTo(BigInteger.valueOf(graph.discreteStates()));
        boolean allowed = ofWholeSearch.mayNotHold() && (graph.isExact() ? order == 0 : order >= 0);
        return allowed ? checked(graph.isExact()) : Outcome.WRONG_ANSWER;
    }

    private Outcome judge(Question.ValueQuery measure, Answer answer) {
        Optional<RegionGraph.Values> values = graph.valuesOf(measure.subject(), measure.filter());
        if (values.isEmpty()) {
            return Outcome.UNCHECKED;
        } else if (MeasuredValues.agree(measure.extent(), answer, values.get())) {
            return answer.verdict() == Verdict.UNKNOWN ? Outcome.NO_ANSWER : Outcome.AGREES;
        }
        return switch (answer.verdict()) {
            case ERROR -> Outcome.FALSE_ERROR;
            case UNKNOWN -> Outcome.REFUSAL;
            default -> Outcome.WRONG_ANSWER;
        };
    }
}
