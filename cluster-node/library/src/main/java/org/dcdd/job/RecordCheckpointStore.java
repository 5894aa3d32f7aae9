package org.dcdd.job;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.schedule.CheckpointStore;

/**
 * Stores checkpoints as records in a {@link CheckpointKeeper}: a manifest, the chunks of the saved search, and an empty
 * chunk that shows that none is missing.
 */
final class RecordCheckpointStore implements CheckpointStore {
    final Optional<CheckpointManifest> resumedFrom;

    private final LoadedJob job;
    private final CheckpointKeeper keeper;
    private final Cancellation cancellation;
    private final long intervalNanos;
    private long lastSaved = System.nanoTime();

    /** @throws InvalidRequestException if the job cannot resume from the keeper's checkpoint */
    RecordCheckpointStore(LoadedJob job, CheckpointKeeper keeper, Cancellation cancellation) {
        this.job = job;
        this.keeper = keeper;
        this.cancellation = cancellation;
        intervalNanos = job.options().get(CommonOptions.CHECKPOINT_EVERY).toNanos();
        resumedFrom =
                Optional.of(keeper.read()).filter(record -> record.length > 0).map(CheckpointManifest::decode);
        resumedFrom.ifPresent(manifest -> manifest.requireFitFor(job));
    }

    @Override
    public Optional<ResumeState> resumeState() {
        return resumedFrom.map(CheckpointManifest::bookmark);
    }

    @Override
    public Iterator<WordBuffer> chunks() {
        return Stream.generate(this::readChunk)
                .takeWhile(chunk -> chunk.size() > 0)
                .iterator();
    }

    /** Restoring makes no progress, so the checkpoint interval restarts after each chunk. */
    private WordBuffer readChunk() {
        WordBuffer chunk = WordBuffer.fromBytes(keeper.read());
        lastSaved = System.nanoTime();
        return chunk;
    }

    @Override
    public boolean isDue() {
        return System.nanoTime() - lastSaved >= intervalNanos;
    }

    @Override
    public void save(Map<Integer, Result> results, ResumeState resumeState, Consumer<Consumer<WordBuffer>> chunks) {
        List<CheckpointManifest.Answered> answered =
                new ArrayList<>(resumedFrom.map(CheckpointManifest::answered).orElse(List.of()));
        results.forEach(
                (query, result) -> answered.add(new CheckpointManifest.Answered(query, ResultMapper.of(result, job))));
        cancellation.whileSaving(() -> {
            keeper.write(CheckpointManifest.of(job.job(), answered, resumeState).encode());
            chunks.accept(chunk -> keeper.write(chunk.toBytes()));
            keeper.write(new WordBuffer().toBytes());
            keeper.commit();
        });
        lastSaved = System.nanoTime();
    }
}
