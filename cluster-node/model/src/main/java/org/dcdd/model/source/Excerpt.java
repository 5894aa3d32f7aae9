package org.dcdd.model.source;

import java.util.function.IntFunction;

/** A text to parse, with the mapping from its indices to positions in the user's file. */
public record Excerpt(String text, IntFunction<Position> positions) {
    public Position at(int index) {
        return positions.apply(Math.max(0, Math.min(index, text.length())));
    }
}
