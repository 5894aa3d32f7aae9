package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The backward engine and the cross-check, as their users meet them. */
class BackwardTest extends Workspace {
    private static final String TRAINS = EXAMPLES.resolve("trains.xta").toString();

    /** Only the clocks keep the counters low. */
    private static final String COUNTERS = """
            clock x, t; int a, b, c;
            process P() { state s { t <= 3 }; init s;
              trans s -> s { guard x >= 1; assign x = 0, a++; }, s -> s { guard x >= 1; assign x = 0, b++; }, s -> s { guard x >= 1; assign x = 0, c++; }; }
            system P;""";

    private static Invocation backwards(String... arguments) {
        return Invocation.withFlags("--engine backward --json", arguments);
    }

    /** Only solvers that have divided the states keep copies of each other's zones. */
    @Test
    void threadsDivideALongFixpoint() throws IOException {
        String query = "A[] not Observer.alarm";
        JsonNode alone = backwards("verify", TRAINS, "-q", query, "--trace", "shortest", "--threads", "1")
                .result();
        JsonNode divided = backwards("verify", TRAINS, "-q", query, "--trace", "shortest", "--threads", "3")
                .result();
        assertThat(divided.get("verdict").asText()).isEqualTo("satisfied");
        assertThat(divided.at("/stats/zoneBytes").asLong())
                .isGreaterThan(alone.at("/stats/zoneBytes").asLong());
    }

    @Test
    void membersReportTheirWorkAndGiveATrace() throws IOException {
        String unsafe =
                write("m.xta", read(TRAINS).replace("NOTICE = 4", "NOTICE = 3").replace("int N = 5", "int N = 3"));
        JsonNode result = backwards(
                        "verify",
                        unsafe,
                        "-q",
                        "A[] not Observer.alarm",
                        "--members",
                        "2",
                        "--exchange",
                        "poll",
                        "--trace",
                        "shortest")
                .result();
        assertThat(result.get("verdict").asText()).isEqualTo("violated");
        assertThat(result.get("trace"))
                .hasSameSizeAs(dcdd("verify", unsafe, "-q", "A[] not Observer.alarm", "--trace", "shortest", "--json")
                        .result()
                        .get("trace"));
        assertThat(result.at("/stats/members"))
                .hasSize(2)
                .allMatch(member -> member.get("operations").asLong() > 0 && member.has("busySeconds"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            guard x >= 2; assign v = 4;         | A[] v < 4                  | error
            guard x > 2; assign v = 4;          | A[] v < 4                  | satisfied
            guard x > 2 && 1 / v > 0;           | A[] P.a                    | satisfied
            guard x > 2; assign x = y - 1;      | A[] P.a                    | satisfied
            guard x > 1; assign x = y - 1;      | A[] P.a                    | unsupported
            guard x > 2;                        | E<> P.b && 1 / v > 0       | violated
            guard x > 2;                        | E<> x > 2 && 1 / v > 0     | violated
            guard x > 2;                        | E<> x >= 2 && 1 / v > 0    | error
            guard x > 2;                        | A[] not deadlock           | violated
            guard x > 2;                        | A<> P.b                    | unsupported
            guard x > 2;                        | sup: x                     | unsupported
            """)
    void errorCountsOnlyWhereARunMeetsIt(String labels, String query, String verdict) throws IOException {
        JsonNode result = backwards("verify", oneStep("clock x, y; int[0,3] v;", "{ x <= 2 }", labels), "-q", query)
                .result();
        assertThat(result.get("verdict").asText()).as(result.toString()).isEqualTo(verdict);
        assertThat(result.has("trace")).isEqualTo(verdict.equals("error"));
    }

    @Test
    void aLongRunWithLargeConstantsHasItsTrace() throws IOException {
        String model = write("m.xta", """
                clock x, total; int[0,30] laps;
                process P() { state s { x <= 100000000 }; init s; trans s -> s { guard x == 100000000 && laps < 30; assign x = 0, laps++; }; }
                system P;""");
        JsonNode result = backwards("verify", model, "-q", "E<> laps == 30", "--trace", "some")
                .result();
        assertThat(result.at("/trace/29/time").asText()).isEqualTo("3000000000");
    }

    @Test
    void declinesStopwatchesAndCounting() throws IOException {
        String model = oneStep("clock x;", "{ x' == 0 }", "guard x > 1;");
        assertThat(backwards("verify", model, "-q", "E<> P.b")
                        .result()
                        .get("reason")
                        .asText())
                .contains("stopwatches", "--engine zones");
        assertThat(backwards("explore", LEASE).json().get("verdict").asText()).isEqualTo("unsupported");
    }

    @Test
    void aControlGraphThatIsTooLargeGivesUnknown() throws IOException {
        String model = write("m.xta", COUNTERS);
        Invocation run = backwards("verify", model, "-q", "A[] a < 5", "-q", "A[] b < 5", "--max-memory", "1m");
        assertThat(run.json().findValuesAsText("verdict")).containsExactly("unknown", "unknown");
        assertThat(run.json().findValuesAsText("reason")).allMatch(reason -> reason.contains("the control graph"));

        JsonNode checked = dcdd("verify", model, "-q", "A[] a < 5", "--max-memory", "1m", "--cross-check", "--json")
                .result();
        assertThat(checked.get("verdict").asText()).isEqualTo("satisfied");
        assertThat(checked.at("/crossCheck/confirms").asBoolean(true)).isFalse();
        assertThat(checked.at("/crossCheck/reason").asText()).contains("the control graph");
    }

    @Test
    void resumingAnswersWhatALimitLeftOpen() throws IOException {
        Invocation stopped = backwards(
                "verify",
                TRAINS,
                "-q",
                "E<> false",
                "-q",
                "E<> Observer.alarm",
                "--max-memory",
                "2m",
                "--checkpoint",
                path("saved"));
        assertThat(stopped.json().findValuesAsText("verdict")).containsExactly("violated", "unknown");
        assertThat(dcdd("resume", path("saved"), "--json").json().findValuesAsText("verdict"))
                .containsExactly("violated", "violated");
    }

    @Test
    void aCrossCheckSaysWhatItHasConfirmed() {
        assertThat(dcdd("verify", CROSSING, "--cross-check", "--members", "2", "--group-size", "1")
                        .out())
                .contains("confirmed by --engine backward", "not confirmed: no other engine suits this query");
    }
}
