package org.dcdd.checker.search;

import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.Malformed;

/** The kinds of pieces in which a search is saved. A piece's first word is its kind's code, which never changes. */
public enum PieceKind {
    /** What the queries have seen. */
    GOALS(0),
    /** A part of a diagram. */
    SHARED(1),
    /** Discrete states with their stored zones, which refer to the last diagram before. */
    STATES(2),
    WAITING(3),
    PATHS(4);

    private final int code;

    PieceKind(int code) {
        this.code = code;
    }

    public Batch begin() {
        Batch piece = new Batch();
        piece.writeInt(code);
        return piece;
    }

    /** Reads the first word. */
    public static PieceKind of(Batch piece) {
        int code = piece.readInt();
        for (PieceKind kind : values()) {
            if (kind.code == code) {
                return kind;
            }
        }
        throw new Malformed("a piece of the unknown kind " + code);
    }
}
