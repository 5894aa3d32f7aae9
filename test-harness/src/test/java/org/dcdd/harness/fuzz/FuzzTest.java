package org.dcdd.harness.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzTest {
    private static final int INPUTS = 300;

    @ParameterizedTest
    @EnumSource(Target.class)
    void everySeedLoads(Target target) {
        assertThat(target.subject.seeds().stream().map(target.subject::read)).containsOnly(true);
    }

    @ParameterizedTest
    @EnumSource(Target.class)
    void aDamagedFileLoadsOrIsRefusedWithAMessage(Target target) throws InterruptedException {
        Campaign.Result result = new Campaign(target.subject, 1).run(tried -> tried < INPUTS, Campaign.PATIENCE);
        for (Campaign.Finding finding : result.findings()) {
            throw new AssertionError(
                    "DCDD_FUZZ_SEED=1 test-harness/fuzz " + target + " saves input " + finding.number(),
                    finding.failure());
        }
        assertThat(result.loaded() + result.refused()).isEqualTo(INPUTS);
        assertThat(result.refused()).isPositive();
    }

    @Test
    void aFailureIsFoundOnceAndAgainWithTheSameSeed() throws InterruptedException {
        Subject trusting = reading(input -> input[input[0]] == 0);
        Campaign.Result first = new Campaign(trusting, 1).run(tried -> tried < INPUTS, Campaign.PATIENCE);
        Campaign.Result second = new Campaign(trusting, 1).run(tried -> tried < INPUTS, Campaign.PATIENCE);
        assertThat(first.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.failure()).isInstanceOf(ArrayIndexOutOfBoundsException.class);
            assertThat(finding.input()).isEqualTo(second.findings().get(0).input());
        });
    }

    @Test
    void aHangIsAFinding() throws InterruptedException {
        AtomicBoolean released = new AtomicBoolean();
        Subject endless = reading(input -> {
            while (!released.get()) {
                Thread.onSpinWait();
            }
            return true;
        });
        try {
            assertThat(new Campaign(endless, 1)
                            .run(tried -> tried < 1, Duration.ZERO)
                            .findings())
                    .singleElement()
                    .satisfies(finding -> assertThat(finding.failure()).hasMessageContaining("still reading"));
        } finally {
            released.set(true);
        }
    }

    private static Subject reading(Predicate<byte[]> reader) {
        return new Subject() {
            @Override
            public List<byte[]> seeds() {
                return List.of(new byte[] {1, 0, 0, 0});
            }

            @Override
            public boolean read(byte[] input) {
                return reader.test(input);
            }
        };
    }
}
