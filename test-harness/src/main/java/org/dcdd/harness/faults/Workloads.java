package org.dcdd.harness.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.harness.oracle.random.TimingGenerator;
import org.dcdd.harness.oracle.syntax.Net;
import org.dcdd.harness.oracle.syntax.NetText;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.runtime.budget.ProgressListener;

/** Generates the jobs that faults are injected into. */
public record Workloads(Path examples) {
    public static final String EXCLUSION = "A[] (sum (i : id_t) Worker(i).critical) <= 1";

    static final String INEXACT = "shifts.xta";

    /** Stopwatches make the zones inexact, so each finding must be confirmed by a path that survives checkpoints. */
    private static final String SHIFTS = """
            clock work, total, pause; bool paused; int[0,4] breaks;
            process Task() {
              state busy { work <= 5 && work' == !paused && (!paused || pause <= 2) }, done; urgent done; init busy;
              trans busy -> busy { guard !paused && breaks < 4; assign paused = true, breaks++, pause = 0; },
                    busy -> busy { guard paused && pause >= 1; assign paused = false; },
                    busy -> done { guard !paused && work == 5; };
            }
            system Task;""";

    /** Returns a job with random options, on a random network or on an example whose search has more rounds. */
    public Job draw(Random random) {
        if (random.nextInt(6) == 0) {
            return saturation(random);
        }
        if (random.nextInt(6) == 0) {
            return backward(random);
        }
        if (random.nextInt(16) == 0) {
            return Job.verify(fischer(3, 2, 1 + random.nextInt(2)), EXCLUSION, "A[] not deadlock")
                    .with("engine", "ddd")
                    .with("trace", pick(random, "none", "some", "shortest"));
        }
        Job job = switch (random.nextInt(10)) {
            case 0 ->
                Job.verify(
                        fischer(3 + random.nextInt(2), 8 + random.nextInt(3)),
                        EXCLUSION,
                        "A[] not deadlock",
                        "E<> Worker(1).critical && Worker(2).settling",
                        "sup{Worker(1).claiming}: Worker(1).t, owner");
            case 1 -> Job.explore(fischer(5, 10));
            case 2 -> Job.verify(example("crossing.xml"));
            case 3 ->
                Job.verify(
                        Source.of(INEXACT, SHIFTS),
                        "E<> Task.done && breaks == 3",
                        "inf{Task.done}: total",
                        "sup: work, breaks",
                        "E<> Task.done && total < 5");
            case 4, 5 ->
                Job.verify(
                                fischer(3 + random.nextInt(2), 10),
                                "Worker(1).claiming --> Worker(1).settling",
                                "Worker(1).settling --> Worker(1).critical || Worker(1).t > 20",
                                "A<> Worker(1).t > 15 || Worker(1).critical",
                                "A[] not deadlock")
                        .with("symmetry", pick(random, "on", "off"));
            default -> randomNetwork(random);
        };
        String trace = pick(random, "none", "some", "shortest", "fastest");
        String store = pick(random, "cdd", "cdd", "cdd", "cmd", "dbm");
        String overlap = pick(random, "guarded", "never");
        // Determinising matrix diagrams takes minutes on some of these models.
        return job.with("trace", trace).with("store", store).with("overlap", store.equals("cmd") ? "guarded" : overlap);
    }

    private static Job saturation(Random random) {
        TimingGenerator generator = new TimingGenerator(
                random.nextLong(),
                pick(random, Net.Language.UPPAAL, Net.Language.TCHECKER),
                TimingGenerator.Timing.CLOSED);
        Source model = Source.of("random", NetText.of(generator.network()));
        Job job = random.nextBoolean()
                ? Job.explore(model)
                : Job.verify(
                        model,
                        "E<> " + generator.formula(false).asText(),
                        "bounds{" + generator.formula(false).asText() + "}: v");
        return job.with("engine", "saturation").with("trace", pick(random, "none", "some", "shortest", "fastest"));
    }

    private Job backward(Random random) {
        TimingGenerator generator =
                new TimingGenerator(random.nextLong(), pick(random, Net.Language.UPPAAL, Net.Language.TCHECKER));
        Job job = random.nextBoolean()
                ? Job.verify(fischer(3, 9 + random.nextInt(2)), EXCLUSION, "A[] not deadlock")
                : Job.verify(
                        Source.of("random", NetText.of(generator.network())),
                        "E<> " + generator.formula(true).asText(),
                        "A[] " + generator.formula(true).asText());
        return job.with("engine", "backward").with("trace", pick(random, "none", "some", "shortest"));
    }

    private static Job randomNetwork(Random random) {
        TimingGenerator generator =
                new TimingGenerator(random.nextLong(), pick(random, Net.Language.UPPAAL, Net.Language.TCHECKER));
        Source model = Source.of("random", NetText.of(generator.network()));
        return random.nextInt(4) == 0
                ? Job.explore(model)
                : Job.verify(
                        model,
                        "E<> " + generator.formula(false).asText(),
                        "A[] " + generator.formula(true).asText(),
                        "E<> " + generator.formula(true).asText(),
                        "bounds{" + generator.formula(false).asText() + "}: x[0]",
                        generator.formula(false).asText() + " --> "
                                + generator.formula(false).asText());
    }

    static List<QueryResult> resultsWithoutFaults(Job job) {
        Cancellation never = Cancellation.withoutAdvice();
        return JobExecution.embedded(LoadedJob.load(job), never, warning -> {}, ProgressListener.NONE)
                .run(null);
    }

    @SafeVarargs
    public static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Returns Fischer's protocol, which is safe only if {@code settle} is at least 10. */
    public Source fischer(int processes, int settle) {
        return fischer(processes, 10, settle);
    }

    private Source fischer(int processes, int write, int settle) {
        String text = new String(example("fischer.xta").bytes(), StandardCharsets.UTF_8);
        return Source.of(
                "fischer.xta",
                text.replaceFirst("N = \\d+", "N = " + processes)
                        .replaceFirst("WRITE = \\d+", "WRITE = " + write)
                        .replaceFirst("SETTLE = \\d+", "SETTLE = " + settle));
    }

    /** Returns a model whose search never ends, and whose steps are too slow to fill the memory soon. */
    public Source endless() {
        String text = new String(example("../test-harness/models/endless.xta").bytes(), StandardCharsets.UTF_8);
        return Source.of("endless.xta", text.replace("ROUNDS = 1;", "ROUNDS = 5000;"));
    }

    private Source example(String name) {
        try {
            return new Source(name, Files.readAllBytes(examples.resolve(name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
