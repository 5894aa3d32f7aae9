package org.dcdd.engine.saturation.term;

import org.dcdd.diagram.memory.Hashing;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Range;
import org.jspecify.annotations.Nullable;

/**
 * Numbers distinct terms, and knows of each its first and its last variable, its range and its traits. A table may continue a base,
 * which then no longer changes and can be shared. Most constants need no entry: they are the negative numbers.
 */
final class TermTable {
    /** The term is a fault for some values of its variables, or at least is not known never to be. */
    static final int MAY_FAULT = 1;

    /** The term may be something other than a number. */
    static final int IRREGULAR = 2;

    private static final int SMALL = 1 << 29;
    private static final int TOP = 0;
    private static final int MIN = 1;
    private static final int MAX = 2;
    private static final int TRAITS = 3;
    private static final int BOTTOM = 4;
    private static final int FACTS = 5;

    /** Where the terms before {@link #first} lie. A table without a base is its own. */
    private final TermTable base;

    private final int first;
    private final PairTable fields = new PairTable();
    private final WordBuffer facts = new WordBuffer();

    TermTable(@Nullable TermTable base) {
        this.base = base == null ? this : base;
        this.first = base == null ? 0 : base.size();
    }

    static boolean isSmall(int value) {
        return -SMALL <= value && value < SMALL;
    }

    static int small(int value) {
        return value - SMALL;
    }

    int size() {
        return first + fields.size();
    }

    /** Whether every table on the same base knows the term by this number. */
    boolean isShared(int term) {
        return term < first;
    }

    /** The term's number, or -1 if it has none. */
    int find(TermKind kind, int one, int two, int three) {
        int own = fields.find(pack(kind.code(), one), pack(two, three));
        return own >= 0 ? first + own : first == 0 ? -1 : base.find(kind, one, two, three);
    }

    int add(TermKind kind, int one, int two, int three, Range range, int traits) {
        int top = kind == TermKind.VARIABLE
                ? one
                : kind == TermKind.WRITE ? VariableOrder.write(three) : VariableOrder.NONE;
        int bottom = top == VariableOrder.NONE ? -1 : top;
        for (int index = 0; index < kind.operands; index++) {
            int operand = index == 0 ? one : index == 1 ? two : three;
            top = Math.min(top, top(operand));
            bottom = Math.max(bottom, bottom(operand));
        }
        facts.writeInts(new int[] {top, range.min(), range.max(), traits, bottom});
        return first + fields.intern(pack(kind.code(), one), pack(two, three));
    }

    private static long pack(int high, int low) {
        return ((long) high << Integer.SIZE) | Integer.toUnsignedLong(low);
    }

    TermKind kind(int term) {
        if (term < 0) {
            return TermKind.CONSTANT;
        }
        TermTable home = homeOf(term);
        return TermKind.of((int) (home.fields.first(term - home.first) >>> Integer.SIZE));
    }

    /** One of the three, from 0. */
    int field(int term, int index) {
        TermTable home = homeOf(term);
        int at = term - home.first;
        return (int) (index == 0 ? home.fields.first(at) : home.fields.second(at) >>> (index == 1 ? Integer.SIZE : 0));
    }

    int top(int term) {
        return term < 0 ? VariableOrder.NONE : fact(term, TOP);
    }

    int bottom(int term) {
        return term < 0 ? -1 : fact(term, BOTTOM);
    }

    int min(int term) {
        return term < 0 ? term + SMALL : fact(term, MIN);
    }

    int max(int term) {
        return term < 0 ? term + SMALL : fact(term, MAX);
    }

    int traits(int term) {
        return term < 0 ? 0 : fact(term, TRAITS);
    }

    private int fact(int term, int which) {
        TermTable home = homeOf(term);
        return home.facts.intAt(FACTS * (term - home.first) + which);
    }

    private TermTable homeOf(int term) {
        return term < first ? base : this;
    }

    /** Without the base. */
    long bytes() {
        return fields.bytes() + (long) Integer.BYTES * facts.size();
    }

    long checksum() {
        long hash = 0;
        for (int at = 0; at < fields.size(); at++) {
            hash = Hashing.fold(Hashing.fold(hash, fields.first(at)), fields.second(at));
        }
        return hash;
    }
}
