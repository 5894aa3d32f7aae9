package org.dcdd.engine.zones.search;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dcdd.diagram.memory.WordBuffer;
import org.jspecify.annotations.Nullable;

/** Splits a sequence of records into the chunks of a checkpoint. */
final class ChunkWriter {
    static final int CHUNK_WORDS = 1 << 16;

    private final Supplier<WordBuffer> newChunk;
    private final Consumer<WordBuffer> chunks;
    private @Nullable WordBuffer chunk;

    ChunkWriter(Supplier<WordBuffer> newChunk, Consumer<WordBuffer> chunks) {
        this.newChunk = newChunk;
        this.chunks = chunks;
    }

    /** The buffer for the next record. */
    WordBuffer buffer() {
        if (chunk == null || chunk.size() >= CHUNK_WORDS) {
            flush();
            chunk = newChunk.get();
        }
        return chunk;
    }

    void flush() {
        if (chunk != null) {
            chunks.accept(chunk);
            chunk = null;
        }
    }
}
