package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.semantics.replay.Trace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * The zone engine with symmetry, and Wang's diagrams, against the zone engine without, on seeded networks. Every trace is
 * replayed on the network itself, or its verdict would be unknown. The property {@code dcdd.networks} makes the run longer.
 */
@Timeout(value = 2, unit = TimeUnit.HOURS)
@Tag("slow")
class SymmetryAgreementTest {
    private static final int SEEDS = Integer.getInteger("dcdd.networks", 8);
    private static final int FIRST = Integer.getInteger("dcdd.firstSeed", 0);

    /** How many queries of one network each method has taken on. */
    private record Tally(int queries, int reduced, int byRegions) {
        Tally plus(Tally other) {
            return new Tally(queries + other.queries, reduced + other.reduced, byRegions + other.byRegions);
        }
    }

    @Test
    void threeMethodsAgree() {
        Tally tally = IntStream.range(FIRST, FIRST + SEEDS)
                .parallel()
                .mapToObj(SymmetryAgreementTest::compare)
                .reduce(new Tally(0, 0, 0), Tally::plus);
        System.out.println(tally);
        assertThat(tally.reduced()).isGreaterThan(tally.queries() / 2);
        assertThat(tally.byRegions()).isGreaterThan(tally.queries() / 3);
    }

    private static Tally compare(int seed) {
        SymmetricModels model = SymmetricModels.of(seed);
        List<String> formulas = List.of(
                "bounds: " + model.fingerprint(),
                "bounds{" + model.symmetricCondition() + "}: " + model.fingerprint(),
                "E<> " + model.symmetricCondition(),
                "A[] not (" + model.symmetricCondition() + ")",
                "A[] not deadlock",
                "E<> " + model.conditionOnOneIdentity());
        EngineRunner loaded = EngineRunner.of(model.text, formulas);
        TraceKind traces = TraceKind.values()[1 + seed / 3 % 3];
        TraceKind ofRegions = traces == TraceKind.FASTEST ? TraceKind.SOME : traces;
        List<Result> whole = loaded.byZones(traces);
        List<Result> reduced = loaded.withSymmetry(seed, traces);
        List<Result> regions = loaded.byRegions(seed, ofRegions);
        // Of a fault and a witness, a search may meet either first. The first query has no witness.
        boolean fails = whole.get(0).answer().verdict() == Verdict.ERROR;
        Tally tally = new Tally(fails ? 1 : formulas.size(), 0, 0);
        for (int query = 0; query < tally.queries(); query++) {
            String context = "seed " + seed + ": " + formulas.get(query) + "\n" + model.text;
            assertThat(fails || whole.get(query).answer().verdict().isExact())
                    .as(whole.get(query).answer().reason() + ", " + context)
                    .isTrue();
            assertAlike(reduced.get(query), whole.get(query), traces, context);
            boolean isReduced = !reduced.get(query).origin().symmetry().group().isTrivial();
            boolean isTaken = regions.get(query).answer().verdict() != Verdict.UNSUPPORTED;
            if (isTaken) {
                assertAlike(regions.get(query), whole.get(query), ofRegions, context);
            }
            if (!model.isNearlySymmetric && !fails && query < formulas.size() - 1) {
                assertThat(reduced.get(query).origin().symmetry().reason())
                        .as(context)
                        .isEmpty();
                assertThat(isTaken || !model.hasOneClockEach())
                        .as(regions.get(query).answer().reason() + ", " + context)
                        .isTrue();
            }
            tally = tally.plus(new Tally(0, isReduced ? 1 : 0, isTaken ? 1 : 0));
        }
        return tally;
    }

    private static void assertAlike(Result actual, Result expected, TraceKind traces, String context) {
        assertThat(essence(actual.answer(), traces))
                .as(actual.answer().reason() + ", " + context)
                .isEqualTo(essence(expected.answer(), traces));
    }

    private static List<Object> essence(Answer answer, TraceKind traces) {
        Trace trace = answer.trace();
        return Arrays.asList(
                answer.verdict(),
                answer.values(),
                trace != null,
                traces == TraceKind.FASTEST ? answer.leastDuration() : null,
                traces == TraceKind.SHORTEST
                                && trace != null
                                && answer.verdict().isExact()
                        ? trace.steps().stream()
                                .filter(leg -> !leg.edges().isEmpty())
                                .count()
                        : null);
    }
}
