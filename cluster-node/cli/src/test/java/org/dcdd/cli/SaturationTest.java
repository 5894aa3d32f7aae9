package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The saturation engine, as its users meet it. */
@Tag("slow")
class SaturationTest extends Workspace {
    private static final String PHILOSOPHERS =
            EXAMPLES.resolve("philosophers.xta").toString();

    private static Invocation saturate(String... arguments) {
        return Invocation.withFlags("--engine saturation --json", arguments);
    }

    @Test
    void membersAndCheckpointsKeepACountOfThousandsOfDigits() throws IOException {
        String model = write(
                "m.xta",
                "process S(const int[1,3000] i) { int[0,6] v; state s; init s; trans s -> s { guard v < 6; assign v++; }; } system S;");
        String count = "\"discreteStates\":" + BigInteger.valueOf(7).pow(3000) + ",";
        Invocation run = saturate("explore", model, "--members", "2", "--checkpoint", path("saved"));
        assertThat(run.out())
                .as(run.err())
                .contains(count, "\"engine\":\"saturation\",\"store\":\"mdd\"", "\"peakBytes\":");
        assertThat(dcdd("resume", path("saved"), "--json").out()).contains(count);
    }

    @Test
    void findsTheDeadlockOfThePhilosophersAndReplaysIt() throws IOException {
        JsonNode result = saturate("verify", PHILOSOPHERS, "-q", "A[] not deadlock", "--trace", "some")
                .result();
        assertThat(result.get("verdict").asText()).isEqualTo("violated");
        JsonNode last = result.get("trace").get(result.get("trace").size() - 1);
        assertThat(last.get("variables")).hasSize(100).allMatch(taken -> taken.asInt() == 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            clock x;                           |                | guard x > 1;               | E<> P.b             | is strict
            clock x;                           | { x < 3 }      |                            | E<> P.b             | is strict
            clock x;                           |                | guard x >= 1;              | A[] x <= 2          | strict in a counterexample
            clock x;                           |                | guard x >= 1;              | A[] not deadlock    | deadlock in a timed model
            clock x;                           |                |                            | A<> P.b             | liveness
            clock x;                           |                |                            | sup: x              | values of a clock
            clock x;                           |                | guard x >= 1001;           | E<> P.b             | limit of 1000
            clock x;                           | { x' == 0 }    |                            | E<> P.b             | has a rate
            clock x; broadcast chan c;         |                | guard x >= 1; sync c?;     | E<> P.b             | receives a broadcast
            clock x; chan c; chan priority c < default; |       | guard x >= 1;              | E<> P.b             | has priorities
            clock x, y;                        |                | guard x - y <= 1; assign x = y + 1; | E<> P.b    | copied with an offset
            clock x; int v;                    |                | assign v = 1;              | E<> x <= 1 or 1 / v > 0 | may fail
            """)
    void declinesWhatIntegerTimeCannotTell(
            String declarations, String invariant, String labels, String query, String cause) throws IOException {
        String model = oneStep(declarations, Objects.toString(invariant, ""), Objects.toString(labels, ""));
        Invocation run = saturate("verify", model, "-q", query);
        assertThat(run.result().get("verdict").asText()).isEqualTo("unsupported");
        assertThat(run.result().get("reason").asText()).contains(cause, "--engine zones");
    }

    @Test
    void declinesAnInvariantThatDecidesAPriority() throws IOException {
        String model = write("m.xta", """
                clock x;
                process Low() { state a, b; init a; trans a -> b {}; }
                process High() { state a, b { x <= 1 }; init a; trans a -> b {}; }
                system Low < High;""");
        assertThat(saturate("verify", model, "-q", "E<> Low.b && High.a")
                        .result()
                        .get("reason")
                        .asText())
                .contains("higher priority");
    }

    @Test
    void aFaultCountsOnlyWhereItIsReached() throws IOException {
        String declarations = "clock x; int[0,3] v;";
        JsonNode reached = saturate(
                        "verify", oneStep(declarations, "{ x <= 2 }", "guard x >= 2; assign v = 4;"), "-q", "A[] v < 4")
                .result();
        assertThat(reached.get("verdict").asText()).isEqualTo("error");
        assertThat(reached.get("reason").asText()).contains("the value 4 is outside the range [0, 3] of v", "m.xta:2");
        assertThat(reached.at("/trace/0/delay").asText()).isEqualTo("2");
        assertThat(saturate(
                                "verify",
                                oneStep(declarations, "{ x <= 2 }", "guard x >= 3; assign v = 4;"),
                                "-q",
                                "A[] v < 4")
                        .status())
                .isZero();
    }

    @Test
    void aFaultyQueryLeavesTheOthersAlone() throws IOException {
        Invocation run = saturate(
                "verify",
                oneStep("int v = 1;", "", "assign v = 0;"),
                "-q",
                "A[] 1 / v > 0",
                "-q",
                "inf: v",
                "-q",
                "sup: 1 / v");
        assertThat(run.json().findValuesAsText("verdict")).containsExactly("error", "satisfied", "error");
    }

    @ParameterizedTest
    @CsvSource({"packed", "sparse", "plain"})
    void holdsTheEndsOfTheIntegers(String format) throws IOException {
        String model = write("m.xta", """
                int32_t v;
                process P() { state s; init s;
                  trans s -> s { assign v = INT32_MAX; }, s -> s { guard v > 2147483644; assign v--; }, s -> s { assign v = INT32_MIN; }; }
                system P;""");
        JsonNode intervals = saturate("verify", model, "-q", "bounds: v", "--node-format", format)
                .result()
                .at("/bounds/0/intervals");
        assertThat(intervals.findValuesAsText("from")).containsExactly("-2147483648", "0", "2147483644");
        assertThat(intervals.findValuesAsText("to")).containsExactly("-2147483648", "0", "2147483647");
    }

    @Test
    void followsAClockBoundThatOutgrowsTheFirstGuess() throws IOException {
        String model = write("m.xta", """
                clock x; int wait;
                process P() { state s { x <= wait }; init s; trans s -> s { guard wait < 40 && x >= wait; assign wait++, x = 0; }; }
                system P;""");
        Invocation run = saturate("verify", model, "-q", "E<> x >= 40", "-q", "E<> x >= 30 && wait < 30");
        assertThat(run.json().findValuesAsText("verdict")).containsExactly("satisfied", "violated");
    }

    @ParameterizedTest
    @CsvSource({"--timeout, 1ms, time limit", "--max-memory, 3m, memory budget of 3.0 MB"})
    void aLimitGivesAReasonAndTheStatistics(String flag, String value, String cause) throws IOException {
        Invocation run = saturate("verify", ENDLESS, "-q", "A[] not P.done", flag, value);
        assertThat(run.result().get("verdict").asText()).isEqualTo("unknown");
        assertThat(run.result().get("reason").asText()).contains(cause).doesNotContain("--checkpoint");
        assertThat(run.result().at("/stats/exploredStates").asLong()).isPositive();
    }

    @Test
    void aCounterOnTheLastLevelHeedsTheLimit() throws IOException {
        String model = write(
                "m.tck",
                "system:s\nevent:e\nint:1:0:2000000000:0:v\nprocess:P\nlocation:P:l{initial:}\nedge:P:l:l:e{do: v = v + 1}\n");
        Invocation run = saturate("explore", model, "--max-memory", "4m");
        assertThat(run.json().get("reason").asText()).contains("memory budget");
    }

    @Test
    void resumingAnswersWhatALimitLeftOpen() throws IOException {
        Invocation stopped = saturate(
                "verify",
                PHILOSOPHERS,
                "-q",
                "A<> true",
                "-q",
                "E<> deadlock",
                "--max-memory",
                "20k",
                "--checkpoint",
                path("saved"));
        assertThat(stopped.json().findValuesAsText("verdict")).containsExactly("unsupported", "unknown");
        assertThat(dcdd("resume", path("saved"), "--json").json().findValuesAsText("verdict"))
                .containsExactly("unsupported", "satisfied");
    }

    @Test
    void theDefaultTurnsToSaturationWhereZonesDoNotFit() throws IOException {
        assertThat(dcdd("explore", PHILOSOPHERS, "--max-memory", "1m", "--json")
                        .json()
                        .findValuesAsText("engine"))
                .containsExactly("saturation");
    }

    @Test
    void theZoneEngineAdvisesSaturationOnlyWhereItSuits() throws IOException {
        assertThat(dcdd("explore", PHILOSOPHERS, "--max-memory", "1m", "--engine", "zones")
                        .out())
                .contains("--engine saturation");
        assertThat(dcdd("explore", FISCHER, "--max-memory", "1k").out())
                .contains("memory budget")
                .doesNotContain("saturation");
    }

    @ParameterizedTest
    @CsvSource({"--store, dbm", "--overlap, never", "--search, dfs", "--group-size, 1"})
    void aFlagForZonesIsRefusedByName(String flag, String value) {
        Invocation run = saturate("explore", PHILOSOPHERS, flag, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(flag + " is for --engine zones");
    }
}
