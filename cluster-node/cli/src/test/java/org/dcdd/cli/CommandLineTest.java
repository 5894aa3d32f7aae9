package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract that scripts rely on: flags, JSON fields and exit statuses. */
class CommandLineTest extends Workspace {
    private static final String WATCHDOG = EXAMPLES.resolve("watchdog.tck").toString();

    @Test
    void theExamplesDoWhatTheirCommentsSay() throws IOException {
        assertThat(dcdd("verify", CROSSING))
                .extracting(Invocation::status, Invocation::err)
                .containsExactly(0, "");
        assertThat(dcdd("verify", WATCHDOG).out()).contains("satisfied: A[] not reset", "silence <= 19");
        assertThat(dcdd("verify", FISCHER).status()).isZero();
        assertThat(dcdd("verify", LEASE).status()).isEqualTo(1);
        String fixed = write("fixed.xta", read(LEASE).replace("REQUEST = false", "REQUEST = true"));
        assertThat(dcdd("verify", fixed, EXAMPLES.resolve("lease.q").toString()).status())
                .isZero();
    }

    @Test
    void theExitStatusIsThatOfTheWorstVerdict() throws IOException {
        assertThat(dcdd("verify", WATCHDOG, "-l", "reset").status()).isEqualTo(1);
        Invocation run = dcdd(
                "verify", WATCHDOG, "--json", "-q", "Pr[<=9](<> reset)", "-q", "E<> reset", "-q", "E<> Loop.output");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.json().findValuesAsText("verdict")).containsExactly("unsupported", "violated", "satisfied");
        assertThat(run.result().get("reason").asText()).isEqualTo("statistical queries are not supported");
    }

    @Test
    void statisticsHaveEveryField() throws IOException {
        JsonNode report = dcdd("explore", WATCHDOG, "--json", "--store", "dbm", "--search", "dfs", "--engine", "zones")
                .json();
        assertThat(report.fieldNames())
                .toIterable()
                .containsExactly("model", "unreachedLocations", "untakenEdges", "stats");
        assertThat(report.get("stats").fieldNames())
                .toIterable()
                .containsExactly(
                        "discreteStates",
                        "engine",
                        "store",
                        "exploredStates",
                        "resumedStates",
                        "nodes",
                        "discreteBytes",
                        "zoneBytes",
                        "workingBytes",
                        "seconds",
                        "workSeconds",
                        "spanSeconds",
                        "messages");
        assertThat(report.at("/stats/discreteStates").asInt()).isEqualTo(9);
        assertThat(report.at("/stats/store").asText()).isEqualTo("dbm");
    }

    @ParameterizedTest
    @CsvSource({"--threads 1, true", "--threads 4, false", "--threads 1 --members 2, false"})
    void workExceedsSpanOnlyWithSeveralThreads(String flags, boolean areEqual) throws IOException {
        JsonNode stats =
                Invocation.withFlags(flags, "explore", FISCHER, "--json").json().get("stats");
        double span = stats.get("spanSeconds").asDouble();
        assertThat(span).isPositive();
        assertThat(Double.compare(stats.get("workSeconds").asDouble(), span)).isEqualTo(areEqual ? 0 : 1);
    }

    @Test
    void membersAppearInTheStatistics() throws IOException {
        JsonNode stats =
                dcdd("explore", CROSSING, "--json", "--members", "2").json().get("stats");
        JsonNode embedded = dcdd("explore", CROSSING, "--json").json().get("stats");
        assertThat(stats.get("discreteStates")).isEqualTo(embedded.get("discreteStates"));
        assertThat(stats.get("messages").asInt()).isPositive();
        assertThat(stats.get("groupSize").asInt()).isEqualTo(1);
        assertThat(stats.findValuesAsText("lastType")).containsExactly("9", "9");
        JsonNode shared = dcdd("explore", CROSSING, "--json", "--members", "2", "--group-size", "2")
                .json()
                .get("stats");
        assertThat(shared.get("groupSize").asInt()).isEqualTo(2);
        assertThat(shared.findValuesAsText("lastType")).containsExactly("4", "9");
        assertThat(stats.at("/members/0").fieldNames())
                .toIterable()
                .containsExactly("address", "group", "firstType", "lastType", "nodes", "zoneBytes", "discreteBytes");
    }

    @Test
    void valuesAreReportedWithWhetherTheyAreAttained() throws IOException {
        JsonNode results = dcdd(
                        "verify",
                        LEASE,
                        "--json",
                        "-q",
                        "sup{Client(1).holding}: Client(1).t, Client(2).t",
                        "-q",
                        "bounds{Server.leased}: Server.t")
                .json()
                .get("results");
        assertThat(results.at("/0/bounds"))
                .hasToString(
                        "[{\"expression\":\"Client(1).t\",\"value\":10,\"attained\":false},{\"expression\":\"Client(2).t\",\"value\":null,\"attained\":false}]");
        assertThat(results.at("/1/bounds/0/intervals"))
                .hasToString("[{\"from\":0,\"fromAttained\":true,\"to\":10,\"toAttained\":true}]");
    }

    @Test
    void aTraceHasExactDelaysAndNamedStates() throws IOException {
        String model = write(
                "m.xta",
                "clock x; int v[1];\nprocess P() { state a, b; init a; trans\na -> b { guard x > 1 && x < 2; assign v[0] = 3; }, b -> b { assign x = 0; }; } system P;");
        JsonNode result = dcdd("verify", model, "--json", "--trace", "fastest", "-q", "E<> P.b")
                .result();
        assertThat(result.get("trace").toString().replace('"', '\''))
                .isEqualTo(
                        "[{'delay':'3/2','time':'3/2','edges':[{'process':'P','from':'a','to':'b','line':3}],'locations':{'P':'b'},'variables':{'v[0]':3},'clocks':{'x':'3/2'}}]");
        assertThat(result.get("leastDuration")).hasToString("{\"value\":1,\"attained\":false}");
        JsonNode lasso = dcdd("verify", model, "--json", "--trace", "some", "-q", "P.b --> x > 5")
                .result();
        assertThat(lasso.get("traceEnd").asText()).isEqualTo("cycle");
        assertThat(lasso.get("loopStart").asInt())
                .isBetween(1, lasso.get("trace").size() - 1);
    }

    @Test
    void aTextTraceShowsOnlyWhatChanges() {
        assertThat(dcdd("verify", WATCHDOG, "--trace", "shortest", "-q", "E<> Loop.choose")
                        .out())
                .containsIgnoringNewLines("""
                satisfied: E<> Loop.choose
                  start Loop.read, Dog.watch, readings = 0
                        wait 2, until time 2
                     1. Loop: read -> choose  (line 16)
                          readings = 1, work = 0
                  end   work = 0, silence = 2
                """);
    }

    @Test
    void badInputIsLocatedAndNothingRuns() throws IOException {
        Map<List<String>, String> messages = Map.of(
                List.of("check", "absent.tck"),
                "absent.tck:1:1: no such file",
                List.of("verify", WATCHDOG, "-l", "reset,rest"),
                "<labels>:1:7: unknown label 'rest'; did you mean 'reset'?",
                List.of("verify", WATCHDOG, "-q", "E<> Dog.bte"),
                "<query>:1:5: unknown name 'Dog.bte'; did you mean 'Dog.bite'?\n    E<> Dog.bte\n        ^",
                List.of("verify", WATCHDOG, "-q", "E<> work > 2000000000"),
                "<query>:1:5: the clock constant 2000000000 is above the limit",
                List.of("verify", write("bare.xta", "process P() { state a; init a; } system P;")),
                "bare.xta:1:1: there is no query",
                List.of("explore", WATCHDOG, "--members", "0"),
                "--members must be from 1",
                List.of("explore", WATCHDOG, "--members", "2", "--group-size", "3"),
                "the group size is 3, but the cluster has only 2 members",
                List.of("explore", WATCHDOG, "--node-format", "tiny"),
                "--node-format must be packed, sparse or plain, not 'tiny'",
                List.of("explore", WATCHDOG, "--stroe", "dbm"),
                "--store",
                List.of(),
                "subcommand");
        messages.forEach((arguments, message) -> {
            Invocation run = dcdd(arguments.toArray(String[]::new));
            assertThat(run)
                    .as("%s", arguments)
                    .extracting(Invocation::status, Invocation::out)
                    .containsExactly(2, "");
            assertThat(run.err()).contains(message).doesNotContain("\tat ");
        });
    }

    @Test
    void aFaultyStoredQueryStopsNeitherTheOthersNorACheck() throws IOException {
        String model = write("m.xta", "process P() { state a; init a; } system P;");
        write("m.q", "E<> \"a\\b\" </script>\nE<> P.a\n");
        Invocation run = dcdd("verify", model, "--json");
        assertThat(run.json().findValuesAsText("verdict")).containsExactly("error", "satisfied");
        assertThat(run.result().get("query").asText()).isEqualTo("E<> \"a\\b\" </script>");
        assertThat(dcdd("check", model))
                .matches(checked -> checked.status() == 0 && checked.err().contains("m.q:1:12: warning: syntax error"));
    }

    @Test
    void anExplorationThatFailsHasAVerdictAndAReason() throws IOException {
        Invocation run =
                dcdd("explore", write("m.tck", read(WATCHDOG).replace("readings < 3", "readings < 4")), "--json");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.json().get("verdict").asText()).isEqualTo("error");
        assertThat(run.json().get("reason").asText()).contains("the edge Loop.read -> choose", "m.tck:16:1");
    }
}
