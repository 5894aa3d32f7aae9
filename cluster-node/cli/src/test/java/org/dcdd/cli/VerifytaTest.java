package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the output as published scripts read that of verifyta. */
class VerifytaTest extends Workspace {
    private static final String UNSAFE = "A[] not (Client(1).holding and Client(2).holding)";

    private static final String LOCATIONS = "\\( (\\S+\\.\\S+ )+\\)\n";
    private static final String STATE = "\nState:\n" + LOCATIONS + "(\\S+=-?[\\d.]+ ?)*\n";
    private static final String TRANSITIONS =
            "\nTransitions:\n(  \\S+\\.\\w+->\\S+\\.\\w+ \\{ [^,]+, (tau|\\S+[!?]), .+ }\n)+";

    private Invocation verifyta(String flags, String model, String... queries) throws IOException {
        return dcdd(Stream.of(
                        Stream.of("verifyta"),
                        Stream.of(flags.split(" ")),
                        Stream.of(model, write("q.q", String.join("\n", queries))))
                .flatMap(words -> words)
                .toArray(String[]::new));
    }

    /** Gamma: an error on standard error counts first, and then whether there is a trace. */
    private String asGamma(String model, String query) throws IOException {
        Invocation run = verifyta("-C -T -t0", model, query);
        if (run.err().contains("[error]")) {
            return "undefined";
        }
        return String.valueOf(run.err().isEmpty() != query.startsWith("E"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
        A[] not Client(1).holding              @ false
        A[] Client(1).t >= 0                   @ true
        A[] false                              @ false
        E<> true                               @ true
        E<> Server.leased and Server.t > 10    @ false
        A<> Server.leased                      @ false
        E[] Server.free                        @ true
        Server.leased --> Server.free          @ true
        Server.leased and Server.free --> false @ true
        Server.free --> Server.leased          @ false
        Pr[<=9](<> Server.leased)              @ undefined
        A[] nobody                             @ undefined
        """)
    void gammaGetsTheVerdictFromStandardError(String query, String expected) throws IOException {
        assertThat(asGamma(LEASE, query)).isEqualTo(expected);
    }

    @Test
    void aWarningStaysOffStandardErrorAndAfterTheVerdicts() throws IOException {
        String model = write(
                "warned.xta", "int n; process P() { state a; init a; trans a -> a { assign n == 1; }; } system P;");
        assertThat(asGamma(model, "A[] n == 0")).isEqualTo("true");
        assertThat(verifyta("-q", model, "A[] n == 0").out().lines().toList().get(3))
                .startsWith("[warning] ")
                .contains("compares");
        assertThat(verifyta("-q -W", model, "A[] n == 0").out()).doesNotContain("warning");
    }

    @Test
    void aRunTimeErrorIsNoVerdict() throws IOException {
        String model = write(
                "over.xta", "int[0,1] n; process P() { state a; init a; trans a -> a { assign n++; }; } system P;");
        Invocation run = verifyta("-t0", model, "A[] true");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).doesNotContain("Formula is");
        assertThat(run.err()).startsWith(path("q.q") + ":1: [error] ").contains("n=1");
    }

    @Test
    void scenarioVerifierGetsAVerdictAndASymbolicTraceWithStatusZero() throws IOException {
        assertThat(dcdd("verifyta", "-v").out()).contains("UPPAAL", "4.1");
        for (String flags : List.of("-t 1 -Y -s", "-t 0 -C -A -Y -s")) {
            Invocation run = verifyta(flags, LEASE, UNSAFE);
            assertThat(run.status()).isZero();
            assertThat(run.out()).contains("Formula is NOT satisfied.");
            assertThat(run.err())
                    .contains("State:", "Transitions:", "Server.t==0")
                    .doesNotContain("Delay");
        }
    }

    @Test
    void aSymbolicStateIsTheRegionOfTheRun() throws IOException {
        String model = write("open.xta", """
            clock x, y; int n;
            process P() { state a, b, c; init a;
                trans a -> b { guard x > 1 && x < 2; assign y = 0; }, b -> c { guard y > 0 && x < 2; assign n += 2; }; }
            system P;""");
        assertThat(verifyta("-t0 -y", model, "E<> P.c").err())
                .endsWith("{ y > 0 && x < 2, tau, n += 2 }\n\nState:\n( P.c )\nx>1, x<2, y>0, y<1, x-y>1, x-y<2 n=2\n");
    }

    @Test
    void pyUppaalFindsTheVersionAndATraceThatIsAnnounced() throws IOException {
        List<String> words = List.of(dcdd("verifyta", "-v").out().split(" "));
        assertThat(words.get(words.indexOf("UPPAAL") + 1)).startsWith("4.");
        assertThat(dcdd("verifyta", "-h").out()).contains("-h [ --help ]");
        assertThat(dcdd("verifyta", CROSSING).err()).isEmpty();
        assertThat(verifyta("-t 1", LEASE, UNSAFE, "E<> true").out())
                .contains("Showing counter example.\n", "Showing example trace.\n");
    }

    @Test
    void aTraceGrammarAcceptsTheWholeText() throws IOException {
        assertThat(verifyta("-t1", LEASE, "E<> Client(1).holding and Server.free")
                        .err())
                .matches(STATE + "((\nDelay: [\\d.]+\n|" + TRANSITIONS + ")" + STATE + ")+")
                .contains("""
            Delay: 9

            State:
            ( Client(1).holding Client(2).idle Server.leased )
            Client(1).t=9 Client(2).t=10 Server.t=10

            Transitions:
              Server.leased->Server.free { t == LEASE, tau, 1 }
            """, "{ 1, request!, t := 0 }");
    }

    @Test
    void benchmarkScriptsFindTheVerdictAndTheStatisticsByOffset() throws IOException {
        List<String> lines = verifyta("-q -s -u", LEASE, "// first", "A[] true", "sup: Server.t")
                .out()
                .lines()
                .toList();
        Assertions.assertLinesMatch(
                List.of(
                        "",
                        "Verifying formula 1 at " + path("q.q") + ":2",
                        " -- Formula is satisfied.",
                        " -- States stored : 7 states",
                        " -- States explored : \\d+ states",
                        " -- CPU user time used : \\d+ ms",
                        " -- Virtual memory used : \\d+ KiB",
                        " -- Resident memory used : \\d+ KiB",
                        "",
                        "Verifying formula 2 at .*",
                        " -- Formula is satisfied.",
                        ">> 5 >>",
                        "sup: ∞:",
                        "Server.t < ∞"),
                lines);
    }

    @Test
    void theHeadingOfASupremumOrAnInfimumHasTheValues() throws IOException {
        String model = oneStep("clock x; int n;", "", "guard x > 4; assign n = 3;");
        assertThat(verifyta("-q -s", model, "sup{P.b}: n, x", "inf{P.b}: n, x")
                        .out()
                        .lines())
                .containsSequence("sup: 3, ∞:", "n <= 3", "x < ∞")
                .containsSequence("inf: 3, 4:", "n >= 3", "x > 4");
    }

    @Test
    void aSyntaxErrorIsMarkedAndEndsTheRun() throws IOException {
        Invocation run = verifyta("-s", LEASE, "A[] true", "E<> (");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith(path("q.q") + "::2: [error] syntax error");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void storedQueriesAreNamedByTheirElementsAndFlagsMayFollowTheModel() {
        assertThat(dcdd(
                                "verifyta",
                                "-d",
                                CROSSING,
                                "-o0",
                                "--query-index",
                                "1",
                                "-S2",
                                "-S",
                                "1",
                                "--key",
                                "abc",
                                "-n4",
                                "-Z",
                                "-r",
                                "7")
                        .out())
                .startsWith("Options for the verification:\n  Generating no trace\n  Search order is breadth first\n")
                .endsWith("\n\nVerifying formula 2 at /nta/queries/query[2]/formula\n -- Formula is satisfied.\n")
                .containsOnlyOnce("Verifying");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-f trace",
                "-X trace",
                "--save-trace=trace",
                "-M",
                "-x out.xml",
                "--test-alpha 0.1",
                "-t 3",
                "--query-index 9",
                "--nonsense"
            })
    void whatCannotBeGivenIsRefusedByName(String flags) throws IOException {
        Invocation run = verifyta(flags, LEASE, UNSAFE);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("[error]", flags.split("[ =]")[0]);
        assertThat(run.out()).isEmpty();
    }
}
