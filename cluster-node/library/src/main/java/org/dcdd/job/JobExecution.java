package org.dcdd.job;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.api.QueryResult;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.engine.Engine;
import org.dcdd.runtime.engine.Result;
import org.jspecify.annotations.Nullable;

/** One run of a job, within its limits, in this process or as the conductor of members. */
public final class JobExecution {
    private static final Duration HEAP_WATCH_INTERVAL = Duration.ofMillis(50);

    private final LoadedJob job;
    private final Cancellation cancellation;
    private final Engine engine;
    private final List<QueryResult> early = new CopyOnWriteArrayList<>();
    private volatile Optional<CheckpointManifest> earlier = Optional.empty();

    /** @throws org.dcdd.model.source.InputException if the model has a clock constant that zones cannot hold */
    public JobExecution(
            LoadedJob job,
            Workplace place,
            Cancellation cancellation,
            Consumer<String> warnings,
            ProgressListener progress) {
        this.job = job;
        this.cancellation = cancellation;
        this.engine = job.engine(place, warnings, (discrete, explored, waiting, bytes) -> {
            progress.report(discrete, explored, waiting, bytes);
            cancellation.heed();
        });
    }

    /** On this process's threads. */
    public static JobExecution embedded(
            LoadedJob job, Cancellation cancellation, Consumer<String> warnings, ProgressListener progress) {

        ProgressListener heapWatch = new ProgressThrottle(HEAP_WATCH_INTERVAL, figures -> requireHeap());
        return new JobExecution(
                job,
                Workplace.embedded(job.choices()),
                cancellation,
                warnings,
                (discrete, explored, waiting, bytes) -> {
                    progress.report(discrete, explored, waiting, bytes);
                    heapWatch.report(discrete, explored, waiting, bytes);
                });
    }

    /** Stops a search while there is still room to save it, should the budget be more than the heap can hold. */
    private static void requireHeap() {
        if (HeapUsage.isNearlyExhausted()) {
            throw StopException.search(StopException.heapIsFull());
        }
    }

    public List<QueryResult> run(@Nullable CheckpointKeeper keeper) {
        return run(keeper, (results, first) -> {});
    }

    /**
     * One result for each query, in their order.
     *
     * @param listener gets each addition to the {@link #earlyResults}, and the index at which it begins
     * @throws InvalidRequestException if the job cannot go on from the keeper's checkpoint
     */
    public List<QueryResult> run(@Nullable CheckpointKeeper keeper, ObjIntConsumer<List<QueryResult>> listener) {
        if (keeper != null) {
            job.choices().requireSaveable();
        }
        cancellation.start(job.choices().limits().time());
        try {
            RecordCheckpointStore journal =
                    keeper == null ? null : new RecordCheckpointStore(job, keeper, cancellation);
            earlier = journal == null ? Optional.empty() : journal.earlier;
            return withEarlier(
                    engine.run(journal, results -> announce(results, listener)), "the search ended without an answer");
        } catch (MalformedDataException malformed) {
            throw new InvalidRequestException(malformed.asCheckpoint());
        }
    }

    private void announce(Map<Integer, Result> results, ObjIntConsumer<List<QueryResult>> listener) {
        int first = early.size();
        List<QueryResult> next = IntStream.range(first, job.queries().size())
                .mapToObj(query -> resultOf(query, results).or(() -> earlier.flatMap(saved -> saved.resultOf(query))))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        if (early.addAll(next)) {
            listener.accept(next, first);
        }
    }

    /** The first few results, as far as they were all known when the latest search began. Any thread may ask. */
    public List<QueryResult> earlyResults() {
        return List.copyOf(early);
    }

    private Optional<QueryResult> resultOf(int query, Map<Integer, Result> results) {
        return Optional.ofNullable(results.get(query)).map(result -> ResultMapper.of(result, job));
    }

    /** What is known while another thread is still running the job. */
    public List<QueryResult> resultsSoFar(String whyNoMore) {
        return withEarlier(engine.resultsSoFar(whyNoMore), whyNoMore);
    }

    private List<QueryResult> withEarlier(Map<Integer, Result> results, String otherwise) {
        List<QueryResult> known = job.resultsWithoutRun(earlier, otherwise);
        return IntStream.range(0, known.size())
                .mapToObj(query -> resultOf(query, results).orElse(known.get(query)))
                .toList();
    }
}
