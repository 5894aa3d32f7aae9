package org.dcdd.harness.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.harness.Checkout.EXAMPLES;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class SimulatedFaultsTest {
    private static final Workloads WORKLOADS = new Workloads(EXAMPLES);
    private static final int FIRST_SEED = Integer.getInteger("dcdd.firstSeed", 0);

    private static List<SimulatedRun.Summary> run(int seeds) {
        return IntStream.range(FIRST_SEED, FIRST_SEED + seeds)
                .mapToObj(seed -> SimulatedRun.run(seed, WORKLOADS))
                .toList();
    }

    @Test
    void everyScheduleEndsInTheRightAnswerOrInUnknown() {
        List<SimulatedRun.Summary> accounts = run(Integer.getInteger("dcdd.networks", 60));
        assertThat(accounts)
                .filteredOn(account -> !account.outcome().isAllowed())
                .isEmpty();
        assertThat(accounts)
                .extracting(SimulatedRun.Summary::outcome)
                .contains(Outcome.RIGHT, Outcome.RIGHT_AFTER_RESUMING, Outcome.UNKNOWN);
        assertThat(accounts).anyMatch(account -> account.levelMoves() > 0);
        assertThat(accounts)
                .filteredOn(account -> account.restoredSearches() > 0)
                .allMatch(account -> account.outcome() == Outcome.RIGHT_AFTER_RESUMING);
    }

    @Test
    void aSeedAlwaysGivesTheSameRun() {
        assertThat(run(10)).isEqualTo(run(10));
    }
}
