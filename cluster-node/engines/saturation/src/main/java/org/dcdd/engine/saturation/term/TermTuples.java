package org.dcdd.engine.saturation.term;

import java.util.stream.IntStream;

/** Packs several terms into one, as a balanced tree of pairs, so that a change to one makes few new terms. */
final class TermTuples {
    private TermTuples() {}

    /** Returns the tuple of some terms, none of which may be a tuple itself. */
    static int of(TermFactory terms, int[] parts) {
        return parts.length == 0 ? TermFactory.NOTHING : of(terms, parts, 0, parts.length);
    }

    private static int of(TermFactory terms, int[] parts, int from, int length) {
        int half = length / 2;
        if (half == 0) {
            return parts[from];
        }
        return terms.make(TermKind.PAIR, of(terms, parts, from, half), of(terms, parts, from + half, length - half), 0);
    }

    static int part(TermTable table, int tuple, int index, int length) {
        int half = length / 2;
        if (half == 0) {
            return tuple;
        }
        return index < half
                ? part(table, table.field(tuple, 0), index, half)
                : part(table, table.field(tuple, 1), index - half, length - half);
    }

    static int[] parts(TermTable table, int tuple) {
        IntStream.Builder parts = IntStream.builder();
        addParts(table, tuple, parts);
        return parts.build().toArray();
    }

    private static void addParts(TermTable table, int tuple, IntStream.Builder parts) {
        if (table.kind(tuple) == TermKind.PAIR) {
            addParts(table, table.field(tuple, 0), parts);
            addParts(table, table.field(tuple, 1), parts);
        } else if (tuple != TermFactory.NOTHING) {
            parts.add(tuple);
        }
    }
}
