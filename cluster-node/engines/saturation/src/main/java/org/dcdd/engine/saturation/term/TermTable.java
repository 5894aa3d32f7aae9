package org.dcdd.engine.saturation.term;

import org.dcdd.diagram.memory.Hashing;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Range;
import org.jspecify.annotations.Nullable;

/**
 * The unique table of terms, with each term's first and last variable, range and flags. A table may extend a base
 * table, which then no longer changes and can be shared. Most constants need no entry: they are the negative numbers.
 */
final class TermTable {
    /** The flag for a term that may be a fault for some values of its variables. */
    static final int MAY_FAULT = 1;

    /** The flag for a term that may be something other than a number. */
    static final int NON_NUMERIC = 2;

    private static final int SMALL = 1 << 29;
    private static final int TOP = 0;
    private static final int MIN = 1;
    private static final int MAX = 2;
    private static final int FLAGS = 3;
    private static final int BOTTOM = 4;
    private static final int ATTRIBUTES = 5;

    /** The table that holds the terms before {@link #first}. A table without a base refers to itself. */
    private final TermTable base;

    private final int first;
    private final PairTable fields = new PairTable();
    private final WordBuffer attributes = new WordBuffer();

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

    /** Tells whether every table on the same base knows the term by this number. */
    boolean isShared(int term) {
        return term < first;
    }

    /** Returns the term's number, or -1 if it is not in the table. */
    int find(TermKind kind, int one, int two, int three) {
        int own = fields.find(pack(kind.code(), one), pack(two, three));
        return own >= 0 ? first + own : first == 0 ? -1 : base.find(kind, one, two, three);
    }

    int add(TermKind kind, int one, int two, int three, Range range, int flags) {
        int top = kind == TermKind.VARIABLE
                ? one
                : kind == TermKind.WRITE ? VariableOrder.write(three) : VariableOrder.NONE;
        int bottom = top == VariableOrder.NONE ? -1 : top;
        for (int index = 0; index < kind.operands; index++) {
            int operand = index == 0 ? one : index == 1 ? two : three;
            top = Math.min(top, top(operand));
            bottom = Math.max(bottom, bottom(operand));
        }
        attributes.writeInts(new int[] {top, range.min(), range.max(), flags, bottom});
        return first + fields.intern(pack(kind.code(), one), pack(two, three));
    }

    private static long pack(int high, int low) {
        return ((long) high << Integer.SIZE) | Integer.toUnsignedLong(low);
    }

    TermKind kind(int term) {
        if (term < 0) {
            return TermKind.CONSTANT;
        }
        TermTable owner = ownerOf(term);
        return TermKind.of((int) (owner.fields.first(term - owner.first) >>> Integer.SIZE));
    }

    /** Returns field 0, 1 or 2 of a term; see {@link TermKind}. */
    int field(int term, int index) {
        TermTable owner = ownerOf(term);
        int at = term - owner.first;
        return (int)
                (index == 0 ? owner.fields.first(at) : owner.fields.second(at) >>> (index == 1 ? Integer.SIZE : 0));
    }

    int top(int term) {
        return term < 0 ? VariableOrder.NONE : attribute(term, TOP);
    }

    int bottom(int term) {
        return term < 0 ? -1 : attribute(term, BOTTOM);
    }

    int min(int term) {
        return term < 0 ? term + SMALL : attribute(term, MIN);
    }

    int max(int term) {
        return term < 0 ? term + SMALL : attribute(term, MAX);
    }

    int flags(int term) {
        return term < 0 ? 0 : attribute(term, FLAGS);
    }

    private int attribute(int term, int which) {
        TermTable owner = ownerOf(term);
        return owner.attributes.intAt(ATTRIBUTES * (term - owner.first) + which);
    }

    private TermTable ownerOf(int term) {
        return term < first ? base : this;
    }

    /** Returns the bytes of this table without its base. */
    long bytes() {
        return fields.bytes() + (long) Integer.BYTES * attributes.size();
    }

    long checksum() {
        long hash = 0;
        for (int at = 0; at < fields.size(); at++) {
            hash = Hashing.fold(Hashing.fold(hash, fields.first(at)), fields.second(at));
        }
        return hash;
    }
}
