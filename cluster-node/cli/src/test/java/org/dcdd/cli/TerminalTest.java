package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class TerminalTest extends Workspace {
    /** Runs a command until it has printed something, and then interrupts it. */
    private static Invocation until(Predicate<Invocation> seen, TerminalCapabilities screen, String... arguments)
            throws Exception {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(new BufferedWriter(out)), new PrintWriter(err), screen);
        FutureTask<Integer> run = new FutureTask<>(() -> Main.run(console, arguments));
        Thread thread = new Thread(run);
        thread.start();
        try {
            while (!run.isDone() && !seen.test(new Invocation(-1, out.toString(), err.toString()))) {
                Thread.sleep(10);
            }
        } finally {
            thread.interrupt();
        }
        return new Invocation(run.get(), out.toString(), err.toString());
    }

    @Test
    void aTerminalGetsOneProgressLineWhichIsErased() throws Exception {
        Pattern line =
                Pattern.compile("[\\d,]+ states, [\\d,]+ zones/s, [1-9][\\d,]* waiting, [\\d.,]+ .B, 0:0\\d:\\d\\d");
        Invocation run = until(
                soFar -> line.matcher(soFar.err()).find(), new TerminalCapabilities(true, true), "explore", ENDLESS);
        assertThat(run.err()).containsPattern(line).doesNotContain("\n").endsWith("\r\033[K");
        assertThat(run.out()).startsWith("\033[1;33munknown\033[0m");
    }

    @Test
    void aPipeGetsNoControlCharacterNotEvenFromTheModel() throws IOException {
        Invocation run = dcdd("verify", ENDLESS, write("q.q", "// red \033[31m\nA[] not P.done"), "--timeout", "1ms");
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
        Predicate<Invocation> hasEarlyVerdict = soFar -> {
            assertThat(soFar.out()).doesNotContain(late);
            return soFar.out().contains(early);
        };
        Invocation run = until(hasEarlyVerdict, TerminalCapabilities.NONE, arguments);
        assertThat(run.status()).isEqualTo(ExitStatus.NO_VERDICT);
        assertThat(run.out()).containsOnlyOnce(early).containsSubsequence(early, late);
    }

    @ParameterizedTest
    @ValueSource(ints = {0x1B, 0x7F, 0x9B, 0x61C, 0x200F, 0x2028, 0x202E, 0x2066})
    void aControlCharacterIsShownByItsCodeWhereverItComesFrom(int code) throws IOException {
        String raw = Character.toString(code);
        String shown = String.format(Locale.ROOT, "<U+%04X>", code);
        // XML cannot hold the escape character.
        String model = write(
                "m.xml",
                read(CROSSING).replace(">lowering</name>", code < ' ' ? ">low</name>" : ">a" + raw + "b</name>"));
        String queries = write("q.q", "// a" + raw + "b\nE<> Gate.down /* a" + raw + "b */ && true");
        List<Invocation> runs = List.of(
                dcdd("verify", model, queries, "--trace", "some"),
                dcdd("verify", model, "-q", "E<> /* " + raw + " */ nobody"),
                dcdd("verify", model, "--" + raw),
                dcdd("verifyta", "-t0", model, code < ' ' ? "none" + raw : queries));
        assertThat(runs)
                .allSatisfy(
                        run -> assertThat(run.out() + run.err()).contains(shown).doesNotContain(raw));
        List<String> fault = runs.get(1).err().lines().toList();
        assertThat(fault.get(2).indexOf('^')).isEqualTo(fault.get(1).indexOf("nobody"));
        Invocation json =
                dcdd("verify", model, queries, "--json", "--junit", path("j.xml"), "--report", path("r.html"));
        assertThat(json.result().get("comment").asText()).isEqualTo("a" + raw + "b");
        assertThat(json.out() + read("j.xml") + read("r.html")).doesNotContain(raw);
    }

    @Test
    void theEnvironmentAndEachStreamDecideWhatIsShown() {
        assertThat(TerminalCapabilities.of(Map.of(), stream -> true)).isEqualTo(new TerminalCapabilities(true, true));
        assertThat(TerminalCapabilities.of(Map.of("NO_COLOR", "1"), stream -> true))
                .isEqualTo(new TerminalCapabilities(false, true));
        assertThat(TerminalCapabilities.of(Map.of("NO_COLOR", ""), stream -> stream == 1))
                .isEqualTo(new TerminalCapabilities(true, false));
        assertThat(TerminalCapabilities.of(Map.of(), stream -> stream == 2))
                .isEqualTo(new TerminalCapabilities(false, true));
        assertThat(TerminalCapabilities.of(Map.of("TERM", "dumb"), stream -> true))
                .isEqualTo(TerminalCapabilities.NONE);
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
