package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest extends Workspace {
    @ParameterizedTest
    @CsvSource({"--threads, 2", "--store, dbm", "--store, cmd", "--members, 2"})
    void theMemoryLimitGivesAReasonAndTheStatistics(String flag, String value) throws IOException {
        Invocation run = dcdd("explore", ENDLESS, "--max-memory", "1.5m", "--json", flag, value);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.json().get("verdict").asText()).isEqualTo("unknown");
        assertThat(run.json().get("reason").asText()).contains("memory budget of 1.5 MB", "raise --max-memory");
        long members = Math.max(1, run.json().at("/stats/members").size());
        assertThat(run.json().at("/stats/discreteBytes").asLong() / members).isBetween(700_000L, 2_200_000L);
    }

    /** The limit is first checked once the initial state has been seen. */
    @ParameterizedTest
    @CsvSource({"--threads, 1", "--members, 1"})
    void theTimeLimitEndsEveryOpenQueryAndKeepsTheOthers(String flag, String value) throws IOException {
        Invocation run = dcdd(
                "verify",
                ENDLESS,
                "-q",
                "E<> low == 0",
                "-q",
                "A[] not P.done",
                "-q",
                "A[] not deadlock",
                "--timeout",
                "1ms",
                "--json",
                flag,
                value);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.json().findValuesAsText("verdict")).containsExactly("satisfied", "unknown", "unknown");
        assertThat(run.json().findValuesAsText("reason"))
                .allMatch(reason -> reason.contains("time limit") && reason.contains("--checkpoint"));
        assertThat(run.json().at("/results/1/stats/discreteStates").asLong()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"--engine, zones", "--engine, backward"})
    void zonesThatAreTooLargeToWorkOnAreNeverMade(String flag, String value) throws IOException {
        String model = oneStep("clock x[1500];", "", "guard x[7] > 1;");
        JsonNode result = dcdd("verify", model, "-q", "E<> P.b", "--max-memory", "64m", "--json", flag, value)
                .result();
        assertThat(result.get("verdict").asText()).isEqualTo("unknown");
        assertThat(result.get("reason").asText()).contains("zones over 1500 clocks", "memory budget of 64.0 MB");
    }

    @Test
    void threadsWhoseZonesDoNotFitAreLeftOut() throws IOException {
        String model = oneStep("clock x[400];", "", "guard x[7] > 1;");
        assertThat(dcdd("verify", model, "-q", "E<> P.b", "--max-memory", "32m", "--threads", "16")
                        .status())
                .isZero();
    }

    /** The search would have ended with a verdict within that one round. */
    @Test
    void theSuccessorsOfOneStateCountAgainstTheBudget() throws IOException {
        String model = oneStep("int wide[4000]; int n;", "", "select i : int[0,1999]; assign n = i;");
        assertThat(dcdd(
                                "verify",
                                model,
                                "-q",
                                "E<> P.b",
                                "--max-memory",
                                "4m",
                                "--symmetry",
                                "off",
                                "--engine",
                                "zones")
                        .out())
                .startsWith("unknown")
                .contains("memory budget of 4.0 MB");
    }

    @Test
    void aQueryThatFitsIsAnsweredAfterOneThatDoesNot() throws IOException {
        Invocation run = dcdd(
                "verify",
                ENDLESS,
                "-q",
                "A[] not deadlock",
                "-q",
                "E[] not P.done",
                "-q",
                "E<> low == 3",
                "--max-memory",
                "2m",
                "--json");
        assertThat(run.json().findValuesAsText("verdict")).containsExactly("unknown", "unknown", "satisfied");
        assertThat(run.json().at("/results/1/reason").asText()).startsWith("the search has used up");
    }

    @ParameterizedTest
    @CsvSource({
        "--max-memory, lots, must be a size",
        "--max-memory, 0, must be a size",
        "--timeout, 5x, must be a duration",
        "--timeout, 0s, must be a duration",
        "--checkpoint-every, 1m, needs --checkpoint",
        "--tls, keys, needs --cluster"
    })
    void aFaultyLimitIsBadUsage(String flag, String value, String cause) {
        Invocation run = dcdd("explore", ENDLESS, flag, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(flag, cause);
    }
}
