package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What users of other checkers have complained of, one test for each. The complaints about cross-checks, about zones that
 * are not canonical and about slow starts are met by OracleAgreementTest, ExtrapolatorTest and LargeModelTest; those about
 * paths, containers and the licence by ReleaseIT.
 */
@Tag("slow")
class UserReportsTest extends Workspace {
    private static final String UNSAFE = "A[] not (Client(1).holding and Client(2).holding)";

    private List<String> verdicts(String model, String... queries) throws IOException {
        return dcdd("verify", write("model", model), write("q.q", String.join("\n", queries)), "--json")
                .json()
                .findValuesAsText("verdict");
    }

    private static String tchecker(String rest) {
        return "system:s\nevent:e\nclock:1:x\nclock:1:y\nprocess:P\nlocation:P:a{initial:}\nlocation:P:b\n" + rest;
    }

    @Test
    void deadlockIsDecidedUnderPrioritiesAndGuardedBroadcastReceivers() throws IOException {
        String model = """
            clock x; broadcast chan go;
            process S() { state a { x <= %d }, b; init a; trans a -> b { sync go!; }, b -> a { guard x > 9 && x < 9; }; }
            process R() { state a, b; init a; trans a -> b { guard x <= 2; sync go?; }, b -> b { }; }
            system S < R;""";
        assertThat(verdicts(model.formatted(2), "A[] not deadlock")).containsExactly("satisfied");
        assertThat(verdicts(model.formatted(3), "A[] not deadlock")).containsExactly("violated");
    }

    @Test
    void optionalPartnersMayBeAbsentDisabledOrMany() throws IOException {
        assertThat(verdicts("""
            broadcast chan go, unheard;
            process S() { state a, b, c; init a; trans a -> b { sync go!; }, b -> c { sync unheard!; }; }
            process R(const int[0,2] id) { state a, b; init a; trans a -> b { guard id > 0; sync go?; }; }
            system S, R;""", "E<> S.c", "A[] S.a or (R(0).a and R(1).b and R(2).b)"))
                .containsExactly("satisfied", "satisfied");
        assertThat(verdicts(
                        tchecker(
                                "edge:P:a:b:e\nprocess:Q\nlocation:Q:a{initial:}\nlocation:Q:b\nedge:Q:b:a:e\nsync:P@e:Q@e?\n"),
                        "E<> P.b"))
                .containsExactly("satisfied");
    }

    @Test
    void aClockIsSetFromAnotherPlusAConstantUnlessThatIsNotExact() throws IOException {
        assertThat(verdicts(
                        tchecker("edge:P:a:b:e{provided: y == 1 : do: x = 3 + y}\n"),
                        "E<> P.b and x == 4",
                        "E<> P.b and x < 4"))
                .containsExactly("satisfied", "violated");
        assertThat(verdicts(tchecker("edge:P:a:b:e{provided: y >= 5 : do: x = -3 + y}\n"), "E<> P.b"))
                .containsExactly("unsupported");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "2", "7"})
    void aCycleIsFoundWithAnyNumberOfThreads(String threads) throws IOException {
        assertThat(dcdd(
                                "verify",
                                CROSSING,
                                "-q",
                                "Train(1).far --> Train(1).coming",
                                "-q",
                                "Train(1).coming --> Gate.down",
                                "--threads",
                                threads,
                                "--json")
                        .json()
                        .findValuesAsText("verdict"))
                .containsExactly("violated", "satisfied");
    }

    @Test
    void anEndlessLoopDoesNotTerminate() throws IOException {
        assertThat(verdicts(
                        "process P() { state a, end; urgent a; init a; trans a -> a { }, a -> end { }; } system P;",
                        "A<> P.end"))
                .containsExactly("violated");
    }

    @Test
    void aCounterexampleThatOnlyWaitsSaysSo() {
        assertThat(dcdd("verify", LEASE, "-q", "A<> Server.leased", "--trace", "some")
                        .out())
                .contains("can wait for ever");
    }

    @Test
    void aSavedTraceIsReadBackWhole() throws IOException {
        JsonNode first = dcdd("verify", LEASE, "--trace", "some", "--json", "--checkpoint", path("saved"))
                .result();
        assertThat(first.get("trace")).isNotEmpty();
        assertThat(dcdd("resume", path("saved"), "--json").result()).isEqualTo(first);
    }

    @Test
    void aTraceHasNamesDelaysAndAbsoluteTimes() throws IOException {
        JsonNode trace = dcdd("verify", LEASE, "-q", UNSAFE, "--trace", "shortest", "--json", "--threads", "1")
                .result()
                .get("trace");
        assertThat(trace.findValuesAsText("delay")).containsExactly("0", "1", "9", "0", "0");
        assertThat(trace.findValuesAsText("time")).containsExactly("0", "1", "10", "10", "10");
        assertThat(trace.at("/2/clocks/Server.t").asText()).isEqualTo("10");
    }

    @Test
    void aRunThatDoesNotReplayIsNeverShown() throws IOException {
        String model = write("watch.xta", """
            clock x, y, z;
            process P() { state a { x <= 1 && y' == 0 }, b { x <= 1 }, c { x <= 1 && z' == 0 }, d; urgent d; init a;
                trans a -> b { }, b -> c { }, c -> d { guard x == 1; }; }
            system P;""");
        JsonNode result = dcdd("verify", model, "-q", "E<> P.d and y == 0 and z == 0", "--trace", "some", "--json")
                .result();
        assertThat(result.get("verdict").asText()).isIn("unknown", "violated");
        assertThat(result.has("trace")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--search=auto", "--search=bfs", "--search=dfs", "--store=dbm", "--threads=64", "--members=2"})
    void aTraceComesInEveryModeAndUnderContention(String mode) throws IOException {
        JsonNode trace = dcdd("verify", FISCHER, "-q", "E<> Worker(3).critical", "--trace", "some", "--json", mode)
                .result()
                .get("trace");
        assertThat(trace.get(trace.size() - 1).at("/locations/Worker(3)").asText())
                .isEqualTo("critical");
    }

    @ParameterizedTest
    @ValueSource(strings = {"crossing.xml", "lease.xta", "watchdog.tck"})
    void everyFormatAndEveryKindOfQueryHasATrace(String model) throws IOException {
        String queries = write("q.q", "E<> true\nA[] false\nE[] true\nA<> false\ntrue --> false");
        assertThat(dcdd("verify", EXAMPLES.resolve(model).toString(), queries, "--trace", "some", "--json")
                        .json()
                        .findValuesAsText("traceEnd"))
                .hasSize(5);
    }

    @Test
    void aSearchThatIsCutShortTellsTheLimitWhatWasUsedAndHowFarItCame() throws IOException {
        JsonNode result = Invocation.withFlags("--max-memory 512k --json", "verify", ENDLESS, "-q", "A[] not deadlock")
                .result();
        assertThat(result.get("reason").asText()).contains("memory budget of 0.5 MB", "--max-memory");
        assertThat(Stream.of("discreteStates", "exploredStates", "workingBytes"))
                .allMatch(field -> result.get("stats").get(field).asLong() > 0);
    }

    @Test
    void aSmallModelReservesLittle() {
        assertThat(dcdd("verify", LEASE, "--max-memory", "300k", "--threads", "2")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void queriesRunFromTheModelFromBesideItAndFromANamedFile() throws IOException {
        assertThat(dcdd("verify", CROSSING, "--json").json().get("results")).hasSize(4);
        assertThat(dcdd("verify", LEASE, "--json").json().get("results")).hasSize(2);
        assertThat(dcdd("verify", CROSSING, write("one.q", "E<> Gate.down"), "--json")
                        .json()
                        .get("results"))
                .hasSize(1);
    }

    @Test
    void aNegativeResultIsExplicit() throws IOException {
        Invocation run = dcdd("verify", LEASE, "-q", UNSAFE);
        assertThat(run.out()).startsWith("violated: " + UNSAFE);
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void urgentChannelsAreReadFromText() throws IOException {
        assertThat(verdicts("""
            clock x; urgent chan now;
            process S() { state a, b; init a; trans a -> b { sync now!; }; }
            process R() { state a; init a; trans a -> a { sync now?; }; }
            system S, R;""", "A[] S.a imply x == 0")).containsExactly("satisfied");
    }

    @Test
    void whatPreventsExactCheckingIsPointedAt() throws IOException {
        String model = write(
                "m.xta", "double d;\nprocess P() { state a; init a;\n trans a -> a { guard d > 0.5; }; } system P;");
        assertThat(dcdd("check", model).err()).startsWith(model + ":3:").containsPattern("floating|double");
    }

    @Test
    void guardsAreTypeCheckedEvenWhereNoRunComes() throws IOException {
        Invocation run = dcdd("explore", write("m.tck", tchecker("edge:P:b:a:e{provided: x * y < 3}\n")));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("m.tck:8:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\r\n", "\r", " # the end"})
    void theLastLineMayEndAnyhow(String ending) throws IOException {
        assertThat(verdicts(tchecker("edge:P:a:b:e" + ending), "E<> P.b")).containsExactly("satisfied");
    }

    @Test
    void aBadIndexIsToldInTheModelsTerms() throws IOException {
        Invocation run = dcdd(
                "explore",
                write(
                        "m.xta",
                        "int list[2], n; process P() { state a; init a; trans a -> a { assign list[n++] = 1; }; } system P;"));
        assertThat(run.out()).contains("list", "P.a -> a", "the fault happens here");
        assertThat(run.out() + run.err()).doesNotContain("Exception");
    }

    @Test
    void boundsGeneralisesInfAndSup() {
        assertThat(dcdd("verify", LEASE, "-q", "bounds{Client(1).holding}: Client(1).t")
                        .out())
                .contains("Client(1).t in [0, 10)");
    }
}
