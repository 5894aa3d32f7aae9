package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.TraceKind;

/** Holds every engine to a verdict that was derived from the model's text. Any but the zone engine may decline. */
final class AllEngines {
    private AllEngines() {}

    static void expect(Verdict verdict, String model, String... formulas) {
        EngineRunner loaded = EngineRunner.of(model, List.of(formulas));
        loaded.byZones().forEach(result -> check(result, "zones", model, verdict));
        loaded.withSymmetry(1, TraceKind.SOME).forEach(result -> check(result, "zones with traces", model, verdict));
        Map.of(
                        "saturation",
                        loaded.bySaturation(1, TraceKind.SOME),
                        "ddd",
                        loaded.byRegions(1, TraceKind.SOME),
                        "backward",
                        loaded.backwards(1, TraceKind.SOME))
                .forEach((engine, results) ->
                        results.forEach(result -> check(result, engine, model, verdict, Verdict.UNSUPPORTED)));
    }

    private static void check(Result result, String engine, String model, Verdict... allowed) {
        assertThat(result.answer().verdict())
                .as(
                        "%s by %s: %s%n%s",
                        result.query().text(), engine, result.answer().reason(), model)
                .isIn((Object[]) allowed);
    }

    /** One process that waits in {@code a} under an invariant, and takes one edge to {@code b}, where time stands still. */
    static String oneStep(String declarations, String invariant, String labels) {
        return declarations + "\nprocess P() { state a { " + invariant + " }, b; urgent b; init a; trans a -> b { "
                + labels + " }; }\nsystem P;";
    }

    /** The edge can be taken, and the condition holds whenever it has been. */
    static void expectAfter(String model, String condition) {
        expect(Verdict.SATISFIED, model, "E<> P.b && (" + condition + ")", "A[] P.b imply (" + condition + ")");
    }
}
