package org.dcdd.runtime.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.source.SourceText;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.PortfolioMethod;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.LocalWorkerGroup;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the scheduler makes of each way in which a search can end, on an engine whose searches do what a test says. */
class QuerySchedulerTest {
    private static final List<Integer> BOTH = List.of(0, 1);

    private final List<Integer> closed = new ArrayList<>();

    /** Its search for a query runs the script, and then answers "satisfied". */
    private final class ScriptedEngine extends EngineProvider {
        private final ObjIntConsumer<SearchContext> script;

        ScriptedEngine(ObjIntConsumer<SearchContext> script) {
            super("scripted", StatisticsUnits.ZONES, List.of());
            this.script = script;
        }

        @Override
        public String storeName(JobOptions options) {
            return "none";
        }

        @Override
        public Optional<Answer> decline(AnalysedModel model, Query query) {
            return Optional.empty();
        }

        /** As a helper, it never seems to make progress. */
        @Override
        public List<PortfolioMethod> portfolioMethods(JobOptions options) {
            return List.of(new PortfolioMethod(
                    "helper",
                    JobOptions.NONE,
                    (model, query) -> true,
                    (query, leader, own) -> 1,
                    (leader, own) -> own.latest().exploredStates() > 0));
        }

        @Override
        public SearchPlanner newPlanner() {
            return (context, waiting) -> new Search() {
                private final int query = waiting.get(0);
                private Answer answer;

                @Override
                public List<Integer> queries() {
                    return List.of(query);
                }

                @Override
                public void run() {
                    script.accept(context, query);
                    answer = Answer.exact(true);
                }

                @Override
                public Map<Integer, Result> results(Answer otherwise) {
                    Answer known = answer == null ? otherwise : answer;
                    return known == null
                            ? Map.of()
                            : Map.of(query, new Result(context.model().query(query), known, SearchStatistics.NONE));
                }

                @Override
                public void close() {
                    closed.add(query);
                }
            };
        }
    }

    private QueryScheduler scheduler(ObjIntConsumer<SearchContext> script) {
        return scheduler(script, MemoryBudget.UNLIMITED);
    }

    private QueryScheduler scheduler(ObjIntConsumer<SearchContext> script, MemoryBudget budget) {
        Network network = ModelReader.read(new SourceText("m", "process P() { state a; init a; } system P;"))
                .network();
        JobInput job = new JobInput(network, List.of(JobInput.EXPLORATION, JobInput.EXPLORATION), JobOptions.NONE);
        return new QueryScheduler(
                new ScriptedEngine(script),
                AnalysedModel.of(job, Assumptions.FIRST),
                job.options(),
                new LocalWorkerGroup(List.of(budget), 1),
                warning -> {},
                ProgressListener.NONE);
    }

    private static List<Verdict> verdicts(Map<Integer, Result> results) {
        return results.values().stream()
                .map(result -> result.answer().verdict())
                .toList();
    }

    static Stream<Arguments> failures() {
        return Stream.of(
                Arguments.of(NoVerdictException.unknown("inexact"), Verdict.SATISFIED, List.of()),
                Arguments.of(StopException.search("budget"), Verdict.SATISFIED, BOTH),
                Arguments.of(new ChainFailure("lost"), Verdict.SATISFIED, BOTH),
                Arguments.of(new CapacityException("full"), Verdict.SATISFIED, BOTH),
                Arguments.of(new MalformedDataException("damaged"), Verdict.SATISFIED, BOTH),
                Arguments.of(new OutOfMemoryError(), Verdict.SATISFIED, BOTH),
                Arguments.of(StopException.job("time"), Verdict.UNKNOWN, BOTH));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void aFailureIsUnknownAndLeavesOpenWhatALaterRunMayAnswer(Throwable failure, Verdict second, List<Integer> open) {
        ObjIntConsumer<SearchContext> script = (context, query) -> {
            if (query == 0 && failure instanceof Error error) {
                throw error;
            } else if (query == 0) {
                throw (RuntimeException) failure;
            }
        };
        assertThat(verdicts(scheduler(script).run(BOTH, null, results -> {}))).containsExactly(Verdict.UNKNOWN, second);

        List<ResumeState> saved = new ArrayList<>();
        scheduler(script).run(BOTH, savingTo(saved), results -> {});
        assertThat(saved.get(saved.size() - 1).open())
                .extracting(ResumeState.OpenQuery::query)
                .isEqualTo(open);
    }

    @Test
    void aRefutedAssumptionRestartsTheSearchAndStaysCorrected() {
        List<Boolean> keptPaths = new ArrayList<>();
        Map<Integer, Result> results = scheduler((context, query) -> {
                    keptPaths.add(context.model().assumptions().needsPaths());
                    if (!context.model().assumptions().needsPaths()) {
                        throw new Assumptions.PathsNeeded();
                    }
                })
                .run(BOTH, null, known -> {});

        assertThat(verdicts(results)).containsExactly(Verdict.SATISFIED, Verdict.SATISFIED);
        assertThat(keptPaths).containsExactly(false, true, true);
        assertThat(closed).containsExactly(0, 0, 1);
    }

    @Test
    void anEndlessSearchDoesNotKeepALaterOneFromItsAnswer() {
        List<Verdict> meanwhile = new ArrayList<>();
        QueryScheduler[] scheduler = new QueryScheduler[1];
        scheduler[0] = takingTurns((context, query) -> {
            while (query == 0 && closed.isEmpty()) {
                context.progress().report(1, 1, 1, 1);
            }
            if (query == 0) {
                meanwhile.addAll(verdicts(scheduler[0].resultsSoFar("still running")));
            }
        });
        scheduler[0].run(BOTH, null, results -> {});
        assertThat(meanwhile).containsExactly(Verdict.UNKNOWN, Verdict.SATISFIED);
    }

    @Test
    void aFaultInAnEngineIsNoAnswerAndClosesThePausedSearches() {
        QueryScheduler scheduler = takingTurns((context, query) -> {
            while (query == 0) {
                context.progress().report(1, 1, 1, 1);
            }
            throw new IllegalStateException("a bug");
        });
        assertThatThrownBy(() -> scheduler.run(BOTH, null, results -> {})).hasMessage("a bug");
        assertThat(closed).containsExactly(1, 0);
    }

    @Test
    void searchesThatFitOnlyOneAtATimeAreAllAnsweredWithinOneBudget() {
        long budget = 1000;
        long[] held = new long[2];
        List<Long> totals = new ArrayList<>();
        ObjIntConsumer<SearchContext> growing = (context, query) -> {
            try {
                for (held[query] = 100; held[query] <= 800; held[query] += 100) {
                    totals.add(held[0] + held[1]);
                    context.progress().report(1, 1, 1, held[query]);
                }
            } finally {
                held[query] = 0;
            }
        };

        Map<Integer, Result> results =
                takingTurns(growing, MemoryBudget.embedded(budget)).run(BOTH, null, known -> {});

        assertThat(verdicts(results)).containsExactly(Verdict.SATISFIED, Verdict.SATISFIED);
        assertThat(closed).as("one search began again").hasSize(3);
        assertThat(Collections.max(totals)).isBetween(budget, budget + 100);
    }

    @Test
    void aSearchWithoutProgressIsDroppedAndItsTriesGrowUntilItAnswers() {
        int needed = 50;
        int[] leaderReports = {0};
        List<Integer> tries = new ArrayList<>();
        QueryScheduler scheduler = takingTurns((context, query) -> {
                    while (++leaderReports[0] < 1_000_000) {
                        context.progress().report(1, 1, 1, 1);
                    }
                })
                .helpedBy(List.of(new ScriptedEngine(reporting(needed, tries))));

        scheduler.run(List.of(0), null, results -> {});

        assertThat(tries).hasSizeGreaterThan(3).isSorted().endsWith(needed);
        assertThat(leaderReports[0])
                .as("the leader has had most of the time, and has not finished")
                .isBetween(4 * tries.stream().mapToInt(Integer::intValue).sum(), 999_999);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDroppedSearchBeginsAgainWhenTheLeaderGivesUpAndIsNamedWhenTheJobEnds(boolean jobEnds) {
        List<Integer> tries = new ArrayList<>();
        QueryScheduler scheduler = takingTurns((context, query) -> {
                    while (tries.isEmpty()) {
                        context.progress().report(1, 1, 1, 1);
                    }
                    throw jobEnds ? StopException.job("time") : StopException.search("budget");
                })
                .helpedBy(List.of(new ScriptedEngine(reporting(50, tries))));

        Answer answer = scheduler.run(List.of(0), null, results -> {}).get(0).answer();

        if (jobEnds) {
            assertThat(answer.reason()).contains("helper (0.0 s, 1 zones, dropped for lack of progress)");
        } else {
            assertThat(answer.verdict()).isEqualTo(Verdict.SATISFIED);
            assertThat(tries).containsExactly(1, 50);
        }
    }

    /** A search that ends after so many reports. Each try adds the number that it has made to a list. */
    private static ObjIntConsumer<SearchContext> reporting(int needed, List<Integer> tries) {
        return (context, query) -> {
            int reports = 0;
            try {
                while (reports < needed) {
                    context.progress().report(1, ++reports, 1, 1);
                }
            } finally {
                tries.add(reports);
            }
        };
    }

    private QueryScheduler takingTurns(ObjIntConsumer<SearchContext> script) {
        return takingTurns(script, MemoryBudget.UNLIMITED);
    }

    private QueryScheduler takingTurns(ObjIntConsumer<SearchContext> script, MemoryBudget budget) {
        return scheduler(script, budget)
                .withPolicy(new SchedulingPolicy(
                        2, Duration.ZERO, Duration.ZERO, Duration.ZERO, new AtomicLong()::incrementAndGet));
    }

    private static CheckpointStore savingTo(List<ResumeState> saved) {
        return new CheckpointStore() {
            @Override
            public Optional<ResumeState> resumeState() {
                return Optional.empty();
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
            public void save(Map<Integer, Result> results, ResumeState state, Consumer<Consumer<WordBuffer>> chunks) {
                saved.add(state);
            }
        };
    }
}
