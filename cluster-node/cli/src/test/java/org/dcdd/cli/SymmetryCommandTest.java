package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Symmetry reduction and Wang's diagrams, as their users meet them. */
@Tag("slow")
class SymmetryCommandTest extends Workspace {
    private static final String EXCLUSION = "A[] (sum (i : id_t) Worker(i).critical) <= 1";

    private String fischer(int processes, int write, int settle) throws IOException {
        return write(
                "fischer.xta",
                read(FISCHER)
                        .replace("N = 8", "N = " + processes)
                        .replace("WRITE = 10", "WRITE = " + write)
                        .replace("SETTLE = 10", "SETTLE = " + settle));
    }

    @Test
    void verifyReducesUnaskedAndExploreOnRequest() throws IOException {
        JsonNode stats = dcdd("verify", fischer(30, 10, 10), "-q", EXCLUSION, "--json")
                .result()
                .get("stats");
        assertThat(stats.get("symmetry").toString())
                .isEqualTo("{\"sets\":[{\"name\":\"Worker\",\"size\":30}],\"obstacle\":\"\"}");
        assertThat(stats.get("discreteStates").asInt()).isEqualTo(990);

        String model = fischer(4, 10, 10);
        assertThat(dcdd("explore", model).out()).startsWith("220 discrete states, ");
        assertThat(dcdd("explore", model, "--symmetry", "on").out())
                .startsWith("28 discrete states up to the symmetry of 4 Worker");
        assertThat(dcdd("explore", model, "--symmetry", "on", "--json").json().has("untakenEdges"))
                .isFalse();
        assertThat(dcdd("explore", model, "--symmetry", "on", "--cross-check").status())
                .isEqualTo(2);
    }

    @Test
    void whoCountsOnSymmetryHearsWhatStandsInItsWay() throws IOException {
        String scalars = write("m.xta", """
                typedef scalar[3] id_t; id_t last; bool up[id_t];
                void find() { for (i : id_t) if (up[i]) last = i; }
                process P(const id_t me) { state a, b; init a; trans a -> b { assign up[me] = true, find(); }; }
                system P;""");
        assertThat(dcdd("verify", scalars, "-q", "A[] true").err())
                .contains(
                        "symmetry reduction is off for A[] true, because the edge P(0).a -> b at ",
                        "m.xta:3",
                        "calls find");
        assertThat(dcdd("verify", scalars, "-q", "A[] true", "--symmetry", "off")
                        .err())
                .isEmpty();
        assertThat(dcdd("verify", FISCHER, "-q", "E<> Worker(1).critical").err())
                .isEmpty();
        assertThat(dcdd("verify", FISCHER, "-q", "E<> Worker(1).critical", "--symmetry", "on")
                        .err())
                .contains("is partial", "the query singles out an identity");
    }

    @Test
    void aReducedSearchGoesOnFromItsCheckpointOnMembersAndOnlyWithSymmetry() throws IOException {
        String query = "E<> forall (i : id_t) Worker(i).settling";
        Invocation stopped = Invocation.withFlags(
                "--trace shortest --threads 1 --max-memory 150k",
                "verify",
                fischer(30, 10, 10),
                "-q",
                query,
                "--checkpoint",
                path("saved"));
        assertThat(stopped.status()).as(stopped.out()).isEqualTo(3);
        assertThat(dcdd("resume", path("saved"), "--symmetry", "off").err()).contains("made with --symmetry on");
        JsonNode result =
                dcdd("resume", path("saved"), "--members", "2", "--json").result();
        assertThat(result.at("/stats/resumedStates").asLong()).isPositive();
        assertThat(result.get("trace")).hasSize(60);
    }

    @Test
    void wangsDiagramsTellAStrictBoundFromAClosedOneOnMembers() throws IOException {
        String model = fischer(4, 2, 2);
        JsonNode safe = dcdd("verify", model, "-q", EXCLUSION, "--engine", "ddd", "--json")
                .result();
        assertThat(safe.get("verdict").asText()).isEqualTo("satisfied");
        assertThat(safe.at("/stats/engine").asText()).isEqualTo("ddd");

        String closed = write("closed.xta", read("fischer.xta").replace("t > SETTLE", "t >= SETTLE"));
        JsonNode unsafe = Invocation.withFlags(
                        "--engine ddd --members 2 --trace shortest --json", "verify", closed, "-q", EXCLUSION)
                .result();
        assertThat(unsafe.get("trace")).hasSize(6);
        assertThat(unsafe.at("/stats/members")).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            guard x > 1 && y > 1;           | E<> v == 1                  | one process has both the clocks
            guard x > 1 && shared < 3;      | E<> v == 1                  | shared does not
            guard x > me;                   | E<> v == 1                  | it is not symmetric: the edge P(0).a -> b
            guard x > 1;                    | E<> P(0).b                  | the query singles out an identity
            guard x - y > 1;                | E<> v == 1                  | compared with another
            guard x > 1; sync u!;           | E<> v == 1                  | its channel is urgent
            guard x > 1001;                 | E<> v == 1                  | limit of 1000
            guard x > 1;                    | A<> v == 1                  | liveness
            guard x > 1;                    | sup: shared                 | values of a clock
            guard x > 1;                    | E<> deadlock && shared > 1  | at once
            """)
    void wangsDiagramsDeclineWhatTheyCannotTell(String labels, String query, String cause) throws IOException {
        JsonNode result = dcdd("verify", threeOf(labels), "-q", query, "--engine", "ddd", "--json")
                .result();
        assertThat(result.get("verdict").asText()).isEqualTo("unsupported");
        assertThat(result.get("reason").asText()).contains(cause, "--engine zones");
    }

    private String threeOf(String labels) throws IOException {
        return write(
                "m.xta",
                "int[0,2] v; clock shared; urgent chan u; meta int m;\n"
                        + "process P(const int[0,2] me) { clock x, y; state a { x <= 2 }, b; init a; trans a -> b { "
                        + labels
                        + " }; }\nsystem P;");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            guard x > 1; assign v++;           | A[] true         | error
            guard x > 2; assign v++;           | A[] true         | satisfied
            guard x > 1; assign v = 1;         | A[] 1 / (1 - v)  | error
            guard x > 1; assign v = m, m = 1;  | E<> v == 1       | satisfied
            guard x > 2;                       | A[] not deadlock | violated
            """)
    void wangsDiagramsMeetFaultsOnlyWhereARunDoes(String labels, String query, String verdict) throws IOException {
        JsonNode result = dcdd("verify", threeOf(labels), "-q", query, "--engine", "ddd", "--json")
                .result();
        assertThat(result.get("verdict").asText()).as(result.toString()).isEqualTo(verdict);
        assertThat(result.has("trace")).isEqualTo(verdict.equals("error"));
    }
}
