package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.harness.oracle.RegionGraph;
import org.dcdd.harness.oracle.random.TimingGenerator;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The backward engine against the region graph and the zone engine. The property {@code dcdd.networks} makes the run longer. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
@Tag("slow")
class BackwardAgreementTest {
    private static final int SEEDS = Integer.getInteger("dcdd.networks", 60);
    private static final int FIRST_SEED = Integer.getInteger("dcdd.firstSeed", 0);

    @Test
    void decidesReachabilityAndDeadlockAsTheRegionGraphDoes() {
        IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS).parallel().forEach(seed -> {
            TimingGenerator generator = new TimingGenerator(seed, Net.Language.values()[seed % 2]);
            Net net = generator.network();
            RegionGraph oracle = new RegionGraph(net, 0, generator.comparesClocks());
            List<Term> targets = IntStream.range(0, 6)
                    .mapToObj(round -> generator.formula(round % 2 == 0))
                    .toList();
            EngineRunner loaded = EngineRunner.of(
                    NetText.of(net),
                    targets.stream().map(target -> "E<> " + target.asText()).toList());
            List<OptionalInt> distances =
                    targets.stream().map(oracle::distanceTo).toList();
            for (TraceKind traces : List.of(TraceKind.NONE, TraceKind.SOME, TraceKind.SHORTEST)) {
                List<Result> results = loaded.backwards(seed, traces);
                IntStream.range(0, targets.size())
                        .forEach(query -> expect(
                                results.get(query), distances.get(query), traces, seed + "\n" + NetText.of(net)));
            }
        });
    }

    private static void expect(Result result, OptionalInt distance, TraceKind traces, String model) {
        Answer answer = result.answer();
        String description = result.query().text() + ": " + answer.reason() + ", seed " + model;
        assertThat(answer.verdict())
                .as(description)
                .isEqualTo(distance.isPresent() ? Verdict.SATISFIED : Verdict.VIOLATED);
        assertThat(answer.trace() != null).as(description).isEqualTo(distance.isPresent() && traces != TraceKind.NONE);
        if (distance.isPresent() && traces == TraceKind.SHORTEST) {
            assertThat(answer.trace().steps())
                    .as(description)
                    .filteredOn(leg -> !leg.edges().isEmpty())
                    .hasSize(distance.getAsInt());
        }
    }

    @Test
    void findsTheFaultsThatTheZoneEngineFindsAndNoOthers() {
        List<Boolean> faulty = IntStream.range(FIRST_SEED, FIRST_SEED + 3 * SEEDS)
                .parallel()
                .mapToObj(seed -> {
                    TimedEdgeCases models = new TimedEdgeCases(seed);
                    return agree(
                            seed,
                            models.network(),
                            "E<> P.l2 && " + models.test(),
                            "E<> Q.l1 && " + models.test(),
                            "E<> deadlock && " + models.test());
                })
                .toList();
        assertThat(Collections.frequency(faulty, true)).isBetween(SEEDS / 10, 2 * SEEDS);
    }

    @Test
    void agreesWithTheZoneEngineOnNetworksThatAreRichInData() {
        IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS / 4).parallel().forEach(seed -> {
            DataModels models = new DataModels(seed);
            agree(seed, models.network(), "E<> " + models.test(2), "E<> deadlock");
        });
    }

    /** Tells whether the model can fail. Where a query has both a witness and a fault, either may be found. */
    private static boolean agree(int seed, String text, String... formulas) {
        EngineRunner loaded = EngineRunner.of(
                text, Stream.concat(Stream.of("E<> false"), Stream.of(formulas)).toList());
        List<Result> expected = loaded.byZones();
        List<Result> found = loaded.backwards(seed, TraceKind.SOME);
        for (int query = 0; query < found.size(); query++) {
            Verdict forwards = expected.get(query).answer().verdict();
            Answer answer = found.get(query).answer();
            List<Verdict> allowed = query == 0 || forwards == Verdict.VIOLATED
                    ? List.of(forwards)
                    : List.of(forwards, Verdict.SATISFIED);
            assertThat(answer.verdict())
                    .as("seed %d: %s: %s\n%s", seed, loaded.queries().get(query).text(), answer.reason(), text)
                    .isIn(allowed);
        }
        return found.get(0).answer().verdict() == Verdict.ERROR;
    }
}
