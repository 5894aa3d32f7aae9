package org.dcdd.job;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.checker.Bookmark;
import org.dcdd.checker.Journal;
import org.dcdd.checker.Result;
import org.dcdd.diagram.memory.Batch;

/** A journal as a keeper's records: a manifest, the pieces of its search, and an empty piece that shows that none is missing. */
final class KeptJournal implements Journal {
    final Optional<Manifest> earlier;

    private final LoadedJob job;
    private final CheckpointKeeper keeper;
    private final Brake brake;
    private final long intervalNanos;
    private long lastSaved = System.nanoTime();

    /** @throws Refusal if the job cannot go on from the keeper's checkpoint */
    KeptJournal(LoadedJob job, CheckpointKeeper keeper, Brake brake) {
        this.job = job;
        this.keeper = keeper;
        this.brake = brake;
        intervalNanos = job.choices().limits().checkpointInterval().toNanos();
        earlier = Optional.of(keeper.read()).filter(record -> record.length > 0).map(Manifest::decode);
        earlier.ifPresent(manifest -> manifest.requireFitFor(job));
    }

    @Override
    public Optional<Bookmark> bookmark() {
        return earlier.map(Manifest::bookmark);
    }

    @Override
    public Iterator<Batch> pieces() {
        return Stream.generate(this::readPiece)
                .takeWhile(piece -> piece.size() > 0)
                .iterator();
    }

    /** Restoring is no progress, so the interval starts after it. */
    private Batch readPiece() {
        Batch piece = Batch.fromBytes(keeper.read());
        lastSaved = System.nanoTime();
        return piece;
    }

    @Override
    public boolean isDue() {
        return System.nanoTime() - lastSaved >= intervalNanos;
    }

    @Override
    public void save(Map<Integer, Result> results, Bookmark bookmark, Consumer<Consumer<Batch>> pieces) {
        List<Manifest.Answered> answered =
                new ArrayList<>(earlier.map(Manifest::answered).orElse(List.of()));
        results.forEach((query, result) -> answered.add(new Manifest.Answered(query, Results.of(result, job))));
        brake.whileSaving(() -> {
            keeper.write(Manifest.of(job.job(), answered, bookmark).encode());
            pieces.accept(piece -> keeper.write(piece.toBytes()));
            keeper.write(new Batch().toBytes());
            keeper.commit();
        });
        lastSaved = System.nanoTime();
    }
}
