package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.harness.Checkout.EXAMPLES;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.engine.backward.BackwardEngine;
import org.dcdd.harness.cluster.InMemoryCluster;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Test;

/** The train-gate-controller, on which ZEUS lost its speed with a second machine. */
class TrainsTest {
    private static EngineRunner trains(int count, int notice) throws IOException {
        String text = Files.readString(EXAMPLES.resolve("trains.xta"));
        return EngineRunner.of(
                text.replace("int N = 5", "int N = " + count).replace("NOTICE = 4", "NOTICE = " + notice),
                List.of("E<> Observer.alarm"));
    }

    private static List<Long> operations(EngineRunner loaded, int members, String exchange) {
        JobOptions options = EngineRunner.options(TraceKind.NONE, "exchange", exchange);
        try (InMemoryCluster cluster = loaded.members(members, EngineRunner.PLENTY, options)) {
            Result result =
                    loaded.run(new BackwardEngine(), options, cluster.workers()).get(0);
            assertThat(result.answer().verdict()).isEqualTo(Verdict.VIOLATED);
            return result.statistics().members().stream()
                    .map(member -> member.operations())
                    .toList();
        }
    }

    @Test
    void twoMembersShareTheWorkOfOne() throws IOException {
        EngineRunner safe = trains(5, 4);
        long alone = operations(safe, 1, "push").get(0);
        for (String exchange : List.of("push", "poll")) {
            List<Long> shares = operations(safe, 2, exchange);
            long together = shares.get(0) + shares.get(1);
            assertThat(together).isLessThan(alone * 130 / 100);
            assertThat(shares).allMatch(share -> share <= together * 65 / 100);
        }
    }

    @Test
    void bothEnginesNeedTheSameNotice() throws IOException {
        for (int notice = 3; notice <= 4; notice++) {
            EngineRunner loaded = trains(3, notice);
            assertThat(List.of(
                            loaded.byZones().get(0),
                            loaded.backwards(notice, TraceKind.SOME).get(0)))
                    .extracting(result -> result.answer().verdict())
                    .containsOnly(notice == 3 ? Verdict.SATISFIED : Verdict.VIOLATED);
        }
    }
}
