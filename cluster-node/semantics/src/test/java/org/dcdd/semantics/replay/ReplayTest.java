package org.dcdd.semantics.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.dcdd.api.TimedTrace;
import org.dcdd.api.time.Fraction;
import org.dcdd.model.Condition;
import org.dcdd.model.Query;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryReader;
import org.junit.jupiter.api.Test;

/** The replay is the last check before a trace is shown, so it must reject each kind of illegal run. */
class ReplayTest {
    private final Model model = ModelReader.read(new SourceText("m", """
            clock x; broadcast chan all; urgent chan now; bool hurry; chan priority now, default < all;
            process S() { state a { x <= 5 }, b, c, tight { x <= 1 }; init a;
                trans a -> b { guard x >= 3; sync all!; }, a -> a { assign hurry = true; }, a -> c { guard hurry; sync now!; }, a -> tight { }; }
            process R() { state a, b; init a; trans a -> b { guard x > 4; sync all?; }, a -> a { sync now?; }; }
            system S, R;"""));
    private final CompiledNetwork compiled = new CompiledNetwork(model.network());
    private final TraceMemoryBudget budget = new TraceMemoryBudget(1L << 40, () -> {}, IllegalStateException::new);
    private final Replay replay = new Replay(compiled, new int[] {0, 0, 0}, budget);
    private final CompiledEdge broadcast = compiled.edges(0).get(0);
    private final CompiledEdge setHurry = compiled.edges(0).get(1);
    private final CompiledEdge toTight = compiled.edges(0).get(3);
    private final CompiledEdge receive = compiled.edges(1).get(0);

    private Condition condition(String text) {
        return ((Query.Reach) new QueryReader(model)
                        .read(new SourceText("q", "E<> " + text).whole())
                        .property())
                .target();
    }

    private static void rejects(Runnable step, String why) {
        assertThatThrownBy(step::run).isInstanceOf(NoTraceException.class).hasMessageContaining(why);
    }

    @Test
    void aRunMustStartInAnInitialState() {
        rejects(() -> new Replay(compiled, new int[] {1, 0, 0}, budget), "initial state");
    }

    @Test
    void guardsAndInvariantsMustHold() {
        replay.delay(Fraction.of(5, 2));
        rejects(() -> replay.take(List.of(broadcast)), "cannot be taken");
        rejects(() -> replay.take(List.of(toTight)), "cannot be taken");
        rejects(() -> replay.delay(Fraction.of(3)), "breaks an invariant");
    }

    @Test
    void anEnabledReceiverMustJoinAndALowerPriorityMustWait() {
        replay.delay(Fraction.of(9, 2));
        rejects(() -> replay.take(List.of(broadcast)), "cannot be taken");
        rejects(() -> replay.take(List.of(setHurry)), "cannot be taken");
        replay.take(List.of(broadcast, receive));
        assertThat(replay.end(TimedTrace.Ending.WAITS_FOR_EVER).duration()).hasToString("9/2");
    }

    @Test
    void anUrgentChannelStopsTime() {
        replay.take(List.of(setHurry));
        rejects(() -> replay.delay(Fraction.ONE), "time cannot pass");
    }

    @Test
    void aKeptConditionMustHoldAtEveryInstantOfADelay() {
        replay.expectAlways(condition("x != 2"));
        replay.delay(Fraction.of(1, 3));
        rejects(() -> replay.delay(Fraction.of(3)), "fails during a delay");
    }

    @Test
    void theEndingMustBeTrue() {
        rejects(() -> replay.expect(condition("deadlock")), "does not satisfy");
        rejects(() -> replay.end(TimedTrace.Ending.WAITS_FOR_EVER), "for ever");
        rejects(() -> replay.end(TimedTrace.Ending.TIME_LOCK), "no time-lock");
        replay.take(List.of(toTight));
        rejects(
                () -> replay.endInCycle(0, new RegionEquivalence(discrete -> new int[] {0, 5}, List.of())),
                "does not close");
        assertThat(replay.end(TimedTrace.Ending.TIME_LOCK).duration()).isEqualTo(Fraction.ONE);
    }
}
