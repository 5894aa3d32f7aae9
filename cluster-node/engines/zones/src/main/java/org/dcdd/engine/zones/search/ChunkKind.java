package org.dcdd.engine.zones.search;

import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;

/** The kinds of chunks in which a search is saved. A chunk's first word is its kind's code, which never changes. */
public enum ChunkKind {
    /** The state of each query's goal. */
    GOALS(0),
    /** A part of a diagram. */
    SHARED(1),
    /** Discrete states with their stored zones, which refer to the diagram that was saved last before them. */
    STATES(2),
    WAITING(3),
    PATHS(4),
    /** As {@link #STATES}, with the zones that start no maximal path for one liveness query. */
    RULED_OUT(5),
    /** Nodes from which one liveness query's search has to start. */
    STARTS(6);

    private final int code;

    ChunkKind(int code) {
        this.code = code;
    }

    public WordBuffer begin() {
        WordBuffer chunk = new WordBuffer();
        chunk.writeInt(code);
        return chunk;
    }

    /** Begins a chunk that belongs to one query. */
    WordBuffer beginFor(int query) {
        WordBuffer chunk = begin();
        chunk.writeInt(query);
        return chunk;
    }

    /** Consumes the chunk's first word. */
    public static ChunkKind of(WordBuffer chunk) {
        int code = chunk.readInt();
        for (ChunkKind kind : values()) {
            if (kind.code == code) {
                return kind;
            }
        }
        throw new MalformedDataException("a chunk of the unknown kind " + code);
    }
}
