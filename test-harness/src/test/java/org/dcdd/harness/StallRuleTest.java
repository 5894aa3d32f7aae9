package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.function.DoubleFunction;
import org.dcdd.api.Progress;
import org.dcdd.job.Engines;
import org.dcdd.runtime.engine.PortfolioMethod.StallRule;
import org.dcdd.runtime.engine.ProgressCurve;
import org.dcdd.runtime.option.JobOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which curves of progress make each method of the portfolio give way. */
class StallRuleTest {
    /** For ten seconds, it has found 1,000 states, 4,000 zones and a megabyte in each. */
    private static final ProgressCurve LEADER = curve(10, time -> progress(1000 * time, 4000 * time, 0, 1e6 * time));

    private static StallRule ruleOf(String description) {
        return Engines.REGISTRY.helpersOf(JobOptions.NONE).stream()
                .flatMap(engine -> engine.portfolioMethods(JobOptions.NONE).stream())
                .filter(method -> method.description().equals(description))
                .findFirst()
                .orElseThrow()
                .stall();
    }

    private static Progress progress(double states, double explored, long waiting, double bytes) {
        return new Progress(BigInteger.valueOf((long) states), (long) explored, waiting, (long) bytes);
    }

    private static ProgressCurve curve(double seconds, DoubleFunction<Progress> atTime) {
        ProgressCurve curve = new ProgressCurve();
        for (int slice = 1; slice <= 10 * seconds; slice++) {
            curve.add(slice / 10.0, atTime.apply(slice / 10.0));
        }
        return curve;
    }

    private static boolean stalls(String method, double seconds, DoubleFunction<Progress> atTime) {
        return ruleOf(method).hasStalled(LEADER, curve(seconds, atTime));
    }

    @ParameterizedTest
    @ValueSource(strings = {"random walks", "zones depth-first"})
    void aSearchForARunStallsWhenItFindsFewNewStates(String method) {
        assertThat(stalls(method, 2, time -> progress(500 + 10 * time, 1000 * time, 0, 0)))
                .isTrue();
        assertThat(stalls(method, 2, time -> progress(500 * time, 1000 * time, 0, 0)))
                .isFalse();
        assertThat(stalls(method, 0.5, time -> progress(500, 1000 * time, 0, 0)))
                .as("too early")
                .isFalse();

        ProgressCurve oneSlice = new ProgressCurve();
        oneSlice.add(5, progress(500, 1000, 0, 0));
        assertThat(ruleOf(method).hasStalled(LEADER, oneSlice)).isFalse();
    }

    @Test
    void walksGoOnAfterAHitAndBeyondTheStatesThatTheyCount() {
        assertThat(stalls("random walks", 2, time -> progress(500, 1000, 1, 0))).isFalse();
        assertThat(stalls("random walks", 2, time -> progress(65_536, 1e6 * time, 0, 0)))
                .isFalse();
    }

    @Test
    void localTimeStallsWhenItSavesNoZonesAndIsNotAhead() {
        assertThat(stalls("local time", 1, time -> progress(500 * time, 2000 * time, 0, 0)))
                .isTrue();
        assertThat(stalls("local time", 1, time -> progress(500 * time, 1000 * time, 0, 0)))
                .isFalse();
        assertThat(stalls("local time", 1, time -> progress(20_000 * time, 80_000 * time, 0, 0)))
                .isFalse();
    }

    @Test
    void localTimeGoesOnWhileThereWasNothingToSave() {
        ProgressCurve leader = curve(10, time -> progress(1000 * time, 1000 * time * time, 0, 0));
        ProgressCurve own = curve(1, time -> progress(500 * time, 500 * time, 0, 0));
        assertThat(ruleOf("local time").hasStalled(leader, own)).isFalse();
    }

    @Test
    void theBackwardSearchStallsWhileItsControlGraphOutgrowsTheLeadersStates() {
        assertThat(stalls("backward search", 1, time -> progress(50_000 * time, 0, 0, 0)))
                .isTrue();
        assertThat(stalls("backward search", 1, time -> progress(5000 * time, 0, 0, 0)))
                .isFalse();
        assertThat(stalls("backward search", 1, time -> progress(50_000, 1000 * time, 10, 0)))
                .isFalse();
    }

    @Test
    void saturationStallsWhenItsDiagramOutgrowsTheLeadersMemory() {
        assertThat(stalls("saturation", 1, time -> progress(0, 1000 * time, 0, 2e7 * time)))
                .isTrue();
        assertThat(stalls("saturation", 1, time -> progress(0, 1000 * time, 0, 2e6 * time)))
                .isFalse();
    }
}
