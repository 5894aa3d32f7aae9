package org.dcdd.harness;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.schedule.CheckpointStore;

/** Keeps the latest checkpoint of a scheduler in memory, with the results of all its runs. */
final class SavedRun implements CheckpointStore {
    final Map<Integer, Result> results = new TreeMap<>();
    boolean hasHeldASearch;
    private ResumeState state;
    private List<byte[]> chunks = List.of();

    @Override
    public Optional<ResumeState> resumeState() {
        return Optional.ofNullable(state);
    }

    @Override
    public Iterator<WordBuffer> chunks() {
        return chunks.stream().map(WordBuffer::fromBytes).iterator();
    }

    @Override
    public boolean isDue() {
        return false;
    }

    @Override
    public void save(Map<Integer, Result> found, ResumeState newState, Consumer<Consumer<WordBuffer>> writer) {
        results.putAll(found);
        state = newState;
        hasHeldASearch |= newState.search() != null;
        chunks = new ArrayList<>();
        writer.accept(chunk -> chunks.add(chunk.toBytes()));
    }
}
