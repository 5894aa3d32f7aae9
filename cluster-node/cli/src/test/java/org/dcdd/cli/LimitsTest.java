package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model here has a billion states, so only a limit ends its search. */
class LimitsTest {
    private String endless;

    @BeforeEach
    void writeModel(@TempDir Path folder) throws IOException {
        endless = Files.writeString(folder.resolve("endless.xta"), """
                int[0,30000] a, b;
                process P() { state s; urgent s; init s;
                  trans s -> s { guard a < 30000; assign a++; }, s -> s { guard b < 30000; assign b++; }; }
                system P;""").toString();
    }

    @ParameterizedTest
    @CsvSource({"--threads, 2", "--store, dbm", "--store, cmd", "--members, 2"})
    void theMemoryLimitGivesAReasonAndTheStatistics(String flag, String value) throws IOException {
        Invocation run = dcdd("explore", endless, "--max-memory", "1.5m", "--json", flag, value);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.json().get("verdict").asText()).isEqualTo("unknown");
        assertThat(run.json().get("reason").asText()).contains("memory budget of 1.5 MB", "raise --max-memory");
        long members = Math.max(1, run.json().at("/stats/members").size());
        assertThat(run.json().at("/stats/discreteBytes").asLong() / members).isBetween(700_000L, 2_200_000L);
    }

    @ParameterizedTest
    @CsvSource({"--threads, 1", "--members, 1"})
    void theTimeLimitEndsEveryOpenQueryAndKeepsTheOthers(String flag, String value) throws IOException {
        Invocation run = dcdd(
                "verify",
                endless,
                "-q",
                "E<> a == 0",
                "-q",
                "A[] a >= 0",
                "-q",
                "A[] not deadlock",
                "--timeout",
                "300ms",
                "--json",
                flag,
                value);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.json().findValuesAsText("verdict")).containsExactly("satisfied", "unknown", "unknown");
        assertThat(run.json().findValuesAsText("reason"))
                .allMatch(reason -> reason.contains("time limit") && reason.contains("--checkpoint"));
        assertThat(run.json().at("/results/1/stats/discreteStates").asLong()).isPositive();
    }

    @Test
    void aQueryThatFitsIsAnsweredAfterOneThatDoesNot() throws IOException {
        Invocation run = dcdd(
                "verify",
                endless,
                "-q",
                "A[] not deadlock",
                "-q",
                "E[] a < 30000",
                "-q",
                "E<> a == 3",
                "--max-memory",
                "2m",
                "--json");
        assertThat(run.json().findValuesAsText("verdict")).containsExactly("unknown", "unknown", "satisfied");
        assertThat(run.json().at("/results/1/reason").asText()).startsWith("the liveness search has used up");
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
        Invocation run = dcdd("explore", endless, flag, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(flag, cause);
    }
}
