package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.model.Query;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryReader;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.SearchOptions;
import org.dcdd.runtime.engine.Verdict;

/** Verifies models that are written in a test, with every trace replayed. */
final class Checks {
    static final ZoneOptions DIAGRAMS = ZoneOptions.plain(StoreFactory.diagrams(Overlap.GUARDED));

    private Checks() {}

    static List<Result> results(String model, SearchOptions.TraceKind traces, String... formulas) {
        return results(model, traces, DIAGRAMS, formulas);
    }

    static List<Result> results(String model, SearchOptions.TraceKind traces, ZoneOptions options, String... formulas) {
        Model read = ModelReader.read(new SourceText("m", model));
        QueryReader reader = new QueryReader(read);
        List<Query> queries = Stream.of(formulas)
                .map(formula -> reader.read(new SourceText("q", formula).whole()))
                .toList();
        return new ZoneEngine(read.network(), queries, new SearchOptions(traces), options).run();
    }

    static Answer answer(String model, String formula) {
        return results(model, SearchOptions.TraceKind.SOME, formula).get(0).answer();
    }

    static void expect(Verdict verdict, String model, String... formulas) {
        for (Result result : results(model, SearchOptions.TraceKind.SOME, formulas)) {
            assertThat(result.answer().verdict())
                    .as("%s %s", result.query().text(), result.answer().reason())
                    .isEqualTo(verdict);
        }
    }

    static void satisfied(String model, String... formulas) {
        expect(Verdict.SATISFIED, model, formulas);
    }

    static long discreteStates(String model) {
        return results(model, SearchOptions.TraceKind.NONE, "A[] true")
                .get(0)
                .statistics()
                .discreteStates();
    }

    /** One process that takes one edge, from {@code a} to {@code b}, with these labels. */
    static String oneStep(String declarations, String labels) {
        return declarations + "\nprocess P() { state a, b; init a; trans a -> b { " + labels + " }; }\nsystem P;";
    }
}
