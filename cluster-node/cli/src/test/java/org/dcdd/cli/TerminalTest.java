package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest extends Workspace {
    private static Invocation on(Screen screen, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new Console(new PrintWriter(out), new PrintWriter(err), screen), arguments);
        return new Invocation(status, out.toString(), err.toString());
    }

    @Test
    void aTerminalGetsOneLiveLineWhichIsErased() {
        Invocation run = on(new Screen(true, true), "explore", ENDLESS, "--timeout", "2s");
        assertThat(run.err())
                .containsPattern("[\\d,]+ states, [\\d,]+ zones/s, [1-9][\\d,]* waiting, [\\d.]+ .B, 0:00:0\\d")
                .doesNotContain("\n")
                .endsWith("\r\033[K");
        assertThat(run.out()).startsWith("\033[1;33munknown\033[0m");
    }

    @Test
    void aPipeGetsNoControlCharacterNotEvenFromTheModel() throws IOException {
        Invocation run = dcdd("verify", ENDLESS, write("q.q", "// red \033[31m\nA[] not P.done"), "--timeout", "1s");
        assertThat(run.out() + run.err() + dcdd("verify", "--help").out())
                .contains("// red")
                .doesNotContainPattern("[\\p{Cc}&&[^\n]]");
    }

    @ParameterizedTest
    @CsvSource({
        "verify, --threads=1, satisfied: E<>, unknown: A[] not deadlock",
        "verify, --members=2, satisfied: E<>, unknown: A[] not deadlock",
        "verifyta, -s, Formula is satisfied, Verifying formula 2"
    })
    @Timeout(60)
    void aVerdictIsPrintedOnceWhileALaterSearchGoesOn(String command, String flag, String early, String late)
            throws Exception {
        String[] arguments = {command, flag, ENDLESS, write("q.q", "E<> low == 1\nA[] not deadlock")};
        StringWriter out = new StringWriter();
        FutureTask<Integer> run = new FutureTask<>(() ->
                Main.run(new PrintWriter(new BufferedWriter(out)), new PrintWriter(new StringWriter()), arguments));
        Thread thread = new Thread(run);
        thread.start();
        try {
            while (!out.toString().contains(early) && !run.isDone()) {
                Thread.sleep(10);
            }
            assertThat(out.toString()).doesNotContain(late);
        } finally {
            thread.interrupt();
        }
        assertThat(run.get()).isEqualTo(ExitStatus.NO_VERDICT);
        assertThat(out.toString()).containsOnlyOnce(early).containsSubsequence(early, late);
    }

    @Test
    void theEnvironmentAndEachStreamDecideWhatIsShown() {
        assertThat(Screen.of(Map.of(), stream -> true)).isEqualTo(new Screen(true, true));
        assertThat(Screen.of(Map.of("NO_COLOR", "1"), stream -> true)).isEqualTo(new Screen(false, true));
        assertThat(Screen.of(Map.of("NO_COLOR", ""), stream -> stream == 1)).isEqualTo(new Screen(true, false));
        assertThat(Screen.of(Map.of(), stream -> stream == 2)).isEqualTo(new Screen(false, true));
        assertThat(Screen.of(Map.of("TERM", "dumb"), stream -> true)).isEqualTo(Screen.NONE);
    }

    @ParameterizedTest
    @CsvSource({
        "verify m --tarce some, --trace",
        "verify m --memory=1g, --max-memory",
        "explore m -json, --json",
        "verfy m, verify"
    })
    void aMistypedWordGetsASuggestion(String words, String meant) {
        assertThat(dcdd(words.split(" ")).err()).contains("Did you mean " + meant + "?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "verify",
                "explore",
                "resume",
                "check",
                "verifyta",
                "node",
                "status",
                "certificates",
                "completion"
            })
    void everyHelpHasExamples(String command) {
        assertThat(dcdd(command, "--help").out()).containsPattern("\nExamples:\n  .*dcdd " + command);
        assertThat(dcdd("completion").out()).contains("_picocli_dcdd_" + command);
    }

    @Test
    void resultsShowTheirComments() throws IOException {
        assertThat(dcdd("verify", CROSSING).out())
                .contains("satisfied: A[] not deadlock\n  // The crossing never gets stuck.\n");
        assertThat(dcdd("verify", LEASE, "--json")
                        .json()
                        .at("/results/1/comment")
                        .asText())
                .isEqualTo("The lock always comes back.");
    }

    @Test
    void aPremiseThatNeverHoldsIsPointedOut() throws IOException {
        Invocation run = dcdd(
                "verify",
                LEASE,
                "-q",
                "Server.leased and Server.t > 10 --> false",
                "-q",
                "Server.leased --> true",
                "--json");
        assertThat(run.status()).isZero();
        assertThat(run.result().get("reason").asText()).contains("no reachable state satisfies the premise");
        assertThat(run.json().at("/results/1").has("reason")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--threads=2", "--members=2"})
    void anExplorationListsWhatIsNeverUsed(String where) throws IOException {
        String model = write("idle.xta", """
            process P(const int[0,1] id) { clock x; state a { x <= 3 }, b, late; branchpoint fork; init a;
                trans a -> late { guard x > 3; },
                a -> fork { select i : int[0,2]; guard i == 2 && id == 1; },
                fork -> b { },
                fork -> late { guard x > 4; }; }
            system P;""");
        assertThat(dcdd("explore", model, where)
                        .out()
                        .lines()
                        .filter(line -> line.contains("never"))
                        .map(String::strip))
                .containsExactly(
                        "never reached: b (line 1) in P(0)",
                        "never reached: late (line 1) in P(0), P(1)",
                        "never taken: a -> late (line 2) in P(0), P(1)",
                        "never taken: a -> fork (line 3) in P(0)",
                        "never taken: fork -> b (line 4) in P(0)",
                        "never taken: fork -> late (line 5) in P(0), P(1)");
    }

    @Test
    void whatIsNeverUsedIsKnownOnlyAtTheEndAndSurvivesACheckpoint() throws IOException {
        String model = write("early.xta", read(FISCHER).replace("system Worker", """
            process Start() { state first, then, never; commit first; init first; trans first -> then { }, never -> then { }; }
            system Start, Worker"""));
        JsonNode stopped = dcdd(
                        "explore",
                        model,
                        "--json",
                        "--threads",
                        "1",
                        "--max-memory",
                        "400k",
                        "--checkpoint",
                        path("saved"))
                .json();
        assertThat(stopped.get("verdict").asText()).isEqualTo("unknown");
        assertThat(stopped.has("untakenEdges")).isFalse();
        JsonNode resumed = dcdd("resume", path("saved"), "--json").json();
        assertThat(resumed.get("unreachedLocations").findValuesAsText("name")).containsExactly("never");
        assertThat(resumed.get("untakenEdges").findValuesAsText("from")).containsExactly("never");
    }
}
