package org.dcdd.model.source;

import java.util.function.IntFunction;

/** A piece of text to parse, and the way back from an index in it to the place in the user's file. */
public record Excerpt(String text, IntFunction<Position> positions) {
    public Position at(int index) {
        return positions.apply(Math.max(0, Math.min(index, text.length())));
    }
}
