package org.dcdd.engine.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryReader;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.semantics.replay.NoTraceException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A walk that answers one query stands in for a faulty walk for another, which the replay must refuse. */
class WalkReplayTest {
    private static final Model MODEL = ModelReader.read(new SourceText("m", """
            clock x, y;
            process P() {
              state a { x <= 1 }, b { x <= 1 }, never; init a;
              trans a -> b { guard x == 1; assign x = 0; }, b -> b { guard x == 1; assign x = 0; };
            }
            system P;"""));

    private static WalkSetup setupFor(String query) {
        JobInput job = new JobInput(
                MODEL.network(),
                List.of(new QueryReader(MODEL).read(new SourceText("q", query).whole())),
                JobOptions.NONE);
        return WalkSetup.of(AnalysedModel.of(job, Assumptions.FIRST), 0, JobOptions.NONE);
    }

    private static void run(Walk walk, Walk.Listener listener) {
        walk.begin(0, 1000, listener);
        while (walk.isRunning()) {
            walk.step();
        }
    }

    private static Optional<Answer> replay(WalkSetup walked, WalkSetup claimed) {
        Walk walk = new Walk(walked);
        run(walk, Walk.Listener.NONE);
        WalkReplay replay = new WalkReplay(
                claimed, new LimitChecker(ProgressListener.NONE, MemoryBudget.UNLIMITED, 1).forTrace(), walk);
        run(walk, replay);
        return replay.finish();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            E<> P.b         # E<> P.never         # .* does not satisfy .*
            E[] true        # E[] P.a             # .* condition.*
            P.b --> P.never # P.never --> P.never # .* does not satisfy .*
            E[] true        # E[] y < 500         # the cycle does not close
            """)
    void aWalkThatDoesNotShowTheClaimIsRefused(String walked, String claimed, String reason) {
        WalkSetup setup = setupFor(walked);
        WalkSetup other = setupFor(claimed);
        WalkSetup wrong = new WalkSetup(
                setup.semantics(),
                other.goal(),
                setup.initialStates(),
                other.abstraction(),
                setup.largestConstant(),
                0);

        assertThat(replay(setup, setup)).isPresent();
        assertThatThrownBy(() -> replay(setup, wrong))
                .isInstanceOf(NoTraceException.class)
                .hasMessageMatching(reason);
    }
}
