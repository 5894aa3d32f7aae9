package org.dcdd.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.dcdd.api.Progress;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LibraryTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("dcdd.root"), "examples");

    private static final TimedModel ENDLESS =
            TimedModel.load(EXAMPLES.resolveSibling("test-harness/models/endless.xta"));

    @Test
    void storedQueriesGiveTypedResults() throws InterruptedException {
        TimedModel model = TimedModel.load(EXAMPLES.resolve("crossing.xml"));
        List<QueryResult> results = model.verify().threads(1).start().await();
        assertThat(results)
                .map(QueryResult::query)
                .isEqualTo(model.storedQueries())
                .hasSize(4);
        assertThat(results).map(QueryResult::verdict).containsOnly(QueryResult.Verdict.SATISFIED);
        assertThat(results.get(1).comment()).isEqualTo("The crossing never gets stuck.");
        assertThat(results.get(3).bounds().get(0).infimum()).isEqualTo(new QueryResult.Limit(25L, true));
    }

    @Test
    void oneModelServesSeveralTasksAtOnce() throws InterruptedException, IOException {
        TimedModel model = TimedModel.load(EXAMPLES.resolve("lease.xta"));
        Verification traced = model.verify(Source.read(EXAMPLES.resolve("lease.q")))
                .trace(Task.Trace.SHORTEST)
                .start();
        Verification explored = model.explore().option("store", "dbm").start();
        assertThat(traced.await().get(0).trace().steps()).hasSize(5);
        QueryResult whole = explored.result().toCompletableFuture().join().get(0);
        assertThat(whole.stats().discreteStates()).isEqualTo(11);
        assertThat(whole.stats().store()).isEqualTo("dbm");
        assertThat(whole.unused().edges()).map(QueryResult.Unused.Edge::line).containsExactly(21, 21);
    }

    @Test
    void progressIsReportedAndCancellingKeepsTheVerdictsSoFar() throws InterruptedException {
        CompletableFuture<Progress> heard = new CompletableFuture<>();
        Verification verification = ENDLESS.verify("E<> low == 1", "A[] not P.done")
                .onProgress(progress -> {
                    if (progress.exploredStates() > 10) {
                        heard.complete(progress);
                    }
                })
                .start();
        assertThat(heard.join().waitingStates()).isPositive();
        assertThat(heard.join().bytes()).isPositive();
        verification.cancel();
        List<QueryResult> results = verification.await();
        assertThat(results)
                .map(QueryResult::verdict)
                .containsExactly(QueryResult.Verdict.SATISFIED, QueryResult.Verdict.UNKNOWN);
        assertThat(results.get(1).reason()).isEqualTo("the verification was cancelled");
    }

    @Test
    @Timeout(60)
    void earlyResultsAreFinal() throws InterruptedException {
        Verification verification = ENDLESS.verify("E<> low == 1", "A[] not deadlock", "E<> low == 0")
                .start();
        while (verification.earlyResults().isEmpty()) {
            Thread.sleep(10);
        }
        verification.cancel();
        List<QueryResult> results = verification.await();
        assertThat(results)
                .map(QueryResult::verdict)
                .containsExactly(
                        QueryResult.Verdict.SATISFIED, QueryResult.Verdict.UNKNOWN, QueryResult.Verdict.SATISFIED);
        assertThat(verification.earlyResults()).containsExactly(results.get(0));
    }

    @Test
    void aLimitGivesUnknown() throws InterruptedException {
        assertThat(ENDLESS.explore().maxMemory(1 << 20).start().await().get(0).reason())
                .contains("budget of 1.0 MB");
        QueryResult late =
                ENDLESS.explore().timeout(Duration.ofMillis(1)).start().await().get(0);
        assertThat(late.verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
        assertThat(late.unused()).isNull();
    }

    @Test
    void anInterruptCancels() {
        Verification verification = ENDLESS.explore().start();
        Thread.currentThread().interrupt();
        assertThatThrownBy(verification::await).isInstanceOf(InterruptedException.class);
        assertThat(verification.result().toCompletableFuture().join().get(0).reason())
                .contains("cancelled");
    }

    @Test
    void aListenerThatThrowsGivesNoVerdict() {
        IllegalStateException thrown = new IllegalStateException();
        assertThatThrownBy(ENDLESS.explore()
                        .onProgress(progress -> {
                            throw thrown;
                        })
                        .start()::await)
                .hasCause(thrown);
    }

    @Test
    void faultsAreLocatedAndNothingRuns() {
        assertThatThrownBy(() -> TimedModel.load(Source.of("m.xta", "clock x;\nsystem Q;")))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        invalid -> assertThat(invalid.faults())
                                .containsExactly(
                                        new InvalidInputException.Fault("m.xta", 2, 8, "unknown template 'Q'")));
        assertThatThrownBy(() -> TimedModel.load(EXAMPLES.resolve("none.xml")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("no such file");
        assertThatThrownBy(ENDLESS.verify("E<> nobody")::start)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("<query>:1:5:");
        assertThatThrownBy(ENDLESS.explore().threads(0)::start)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("threads");
        assertThatThrownBy(ENDLESS.verify()::start).hasMessageContaining("there is no query");
    }

    @Test
    void akkaIsNotOnTheClassPath() {
        assertThatThrownBy(() -> Class.forName("akka.actor.ActorSystem")).isInstanceOf(ClassNotFoundException.class);
    }
}
