package org.dcdd.engine.zones;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.model.Query;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryReader;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.JobInput;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.TraceKind;
import org.dcdd.runtime.schedule.QueryScheduler;
import org.dcdd.runtime.worker.LocalWorkerGroup;
import org.dcdd.runtime.worker.WorkerGroup;

/** Verifies models that are written in a test, with every trace replayed. */
final class Checks {

    static final WorkerGroup ONE_THREAD = new LocalWorkerGroup(List.of(MemoryBudget.UNLIMITED), 1);

    private Checks() {}

    static List<Result> results(String model, TraceKind traces, String... formulas) {
        return results(
                new ZoneEngine(),
                model,
                Map.of("trace", traces.name(), "symmetry", "off", "partial-order", "off"),
                formulas);
    }

    /** The formula {@code explore} stands for an exploration. */
    static List<Result> results(ZoneEngine engine, String model, Map<String, String> options, String... formulas) {
        JobInput job = job(model, options, formulas);
        QueryScheduler scheduler = new QueryScheduler(
                engine,
                AnalysedModel.of(job, Assumptions.FIRST),
                job.options(),
                ONE_THREAD,
                warning -> {},
                ProgressListener.NONE);
        return List.copyOf(scheduler
                .run(IntStream.range(0, formulas.length).boxed().toList(), null, results -> {})
                .values());
    }

    static JobInput job(String model, Map<String, String> options, String... formulas) {
        Model read = ModelReader.read(new SourceText("m", model));
        QueryReader reader = new QueryReader(read);
        List<Query> queries = Stream.of(formulas)
                .map(formula -> formula.equals("explore")
                        ? JobInput.EXPLORATION
                        : reader.read(new SourceText("q", formula).whole()))
                .toList();
        return new JobInput(read.network(), queries, new JobOptions(options));
    }

    static Answer answer(String model, String formula) {
        return results(model, TraceKind.SOME, formula).get(0).answer();
    }

    static void expect(Verdict verdict, String model, String... formulas) {
        for (Result result : results(model, TraceKind.SOME, formulas)) {
            assertThat(result.answer().verdict())
                    .as("%s %s", result.query().text(), result.answer().reason())
                    .isEqualTo(verdict);
        }
    }

    static void satisfied(String model, String... formulas) {
        expect(Verdict.SATISFIED, model, formulas);
    }

    static long discreteStates(String model) {
        return results(model, TraceKind.NONE, "A[] true")
                .get(0)
                .statistics()
                .discreteStates()
                .longValueExact();
    }

    /** One process that takes one edge, from {@code a} to {@code b}, with these labels. */
    static String oneStep(String declarations, String labels) {
        return declarations + "\nprocess P() { state a, b; init a; trans a -> b { " + labels + " }; }\nsystem P;";
    }
}
