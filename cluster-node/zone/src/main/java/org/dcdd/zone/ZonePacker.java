package org.dcdd.zone;

import static org.dcdd.zone.Bounds.INFINITY;

import java.util.Arrays;

/**
 * Packs zones into short sequences of ints, and unpacks them. Equal zones give equal sequences.
 *
 * <p>The format is one word for the length and the width, two bits for the kind of each row, and then the rows. A
 * {@code FREE} row bounds nothing, as most do after extrapolation, and takes no room. A {@code SHIFTED} row is the last
 * {@code FULL} row plus a constant, and takes one word. If all bounds in full rows are small, two share a word.
 */
public final class ZonePacker {
    private static final int WIDE = 1;

    private static final int FREE = 0;
    private static final int FULL = 1;
    private static final int SHIFTED = 2;
    private static final int KIND_BITS = 2;
    private static final int KINDS_PER_WORD = Integer.SIZE / KIND_BITS;

    /** A small bound plus this bias fits in 15 bits. Infinity plus this bias sets only those and the sign bit. */
    private static final int BIAS = 1 << 14;

    private static final int NOT_NARROW = 0x7FFF8000;

    private final int dimension;
    private final int headerWords;
    private final int[] unconstrained;

    /** The state of unpacking: the next word to read, and the last full row (at first row 0). */
    private int cursor;

    private int lastFull;

    public ZonePacker(int dimension) {
        this.dimension = dimension;
        this.headerWords = 1 + (dimension + KINDS_PER_WORD - 1) / KINDS_PER_WORD;
        this.unconstrained = Dbm.unconstrained(dimension).cells;
    }

    /** Allocates an array that is long enough for any packed zone. */
    public int[] newBuffer() {
        return new int[headerWords + dimension * dimension];
    }

    /** The length of the packed zone that begins with this word. */
    public static int length(int firstWord) {
        return firstWord >>> 1;
    }

    /** Whether the packed zone that begins with this word holds all valuations. */
    public boolean isUnconstrained(int firstWord) {
        return length(firstWord) == headerWords;
    }

    public void pack(Dbm zone, int[] words) {
        if (!pack(zone, words, 0)) {
            pack(zone, words, WIDE);
        }
    }

    /** Returns false if some bound does not fit the width. */
    private boolean pack(Dbm zone, int[] words, int width) {
        for (int word = 1; word < headerWords; word++) {
            words[word] = 0;
        }
        int end = headerWords;
        int full = 0;
        for (int row = nextNonFreeRow(zone.cells, 0); row < dimension; row = nextNonFreeRow(zone.cells, row + 1)) {
            boolean shifted = row > 0 && zone.haveFixedDistance(row, full);
            words[1 + row / KINDS_PER_WORD] |= (shifted ? SHIFTED : FULL) << (KIND_BITS * row);
            if (shifted) {
                words[end++] = zone.bound(row, full);
                continue;
            }
            full = row;
            if (width == WIDE) {
                System.arraycopy(zone.cells, row * dimension, words, end, dimension);
                end += dimension;
            } else if (packNarrow(zone.cells, row * dimension, words, end)) {
                end += (dimension + 1) / 2;
            } else {
                return false;
            }
        }
        words[0] = (end << 1) | width;
        return true;
    }

    /** The first row from this one on that is not free, or the dimension if there is none. */
    private int nextNonFreeRow(int[] cells, int row) {
        int start = row * dimension;
        if (row == dimension || cells[start] != unconstrained[start]) {
            return row;
        }
        int distance = Arrays.mismatch(cells, start, cells.length, unconstrained, start, cells.length);
        return distance < 0 ? dimension : row + distance / dimension;
    }

    private boolean packNarrow(int[] cells, int rowStart, int[] words, int start) {
        int allBits = 0;
        int cell = rowStart;
        int at = start;
        for (int last = cell + dimension - 1; cell < last; cell += 2) {
            int first = cells[cell] + BIAS;
            int second = cells[cell + 1] + BIAS;
            allBits |= first | second;
            words[at++] = toHalfWord(first) | (toHalfWord(second) << Short.SIZE);
        }
        if (dimension % 2 != 0) {
            allBits |= cells[cell] + BIAS;
            words[at] = toHalfWord(cells[cell] + BIAS);
        }
        return (allBits & NOT_NARROW) == 0;
    }

    private static int toHalfWord(int biased) {
        return (biased & 0x7FFF) | (biased >>> 31 << 15);
    }

    private static int fromHalfWord(int half) {
        return ((half & 0x7FFF) | (half >>> 15 << 31)) - BIAS;
    }

    public void unpack(int[] words, int start, Dbm zone) {
        System.arraycopy(unconstrained, 0, zone.cells, 0, unconstrained.length);
        begin(start);
        for (int row = 0, end = start + length(words[start]); cursor < end; row++) {
            if (kindOf(words, start, row) != FREE) {
                unpackRow(words, start, row, zone.cells);
            }
        }
    }

    /**
     * Whether the packed zone subsumes the other (if {@code asLarger}) or is subsumed by it. Unpacks into the scratch
     * zone only up to the first row that fails, so the scratch zone is complete if the result is true.
     */
    public boolean unpackWhileSubsuming(
            int[] words, int start, Dbm scratch, Dbm other, boolean asLarger, LuBounds bounds) {
        begin(start);
        for (int row = 0; row < dimension; row++) {
            boolean free = kindOf(words, start, row) == FREE;
            if (free) {
                System.arraycopy(unconstrained, row * dimension, scratch.cells, row * dimension, dimension);
            } else {
                unpackRow(words, start, row, scratch.cells);
            }
            if (!(free && asLarger)
                    && !bounds.subsumesInRow(asLarger ? scratch : other, asLarger ? other : scratch, row)) {
                return false;
            }
        }
        return true;
    }

    private void begin(int start) {
        cursor = start + headerWords;
        lastFull = 0;
    }

    /** Java takes a shift distance modulo 32, which gives the row's position within its word. */
    private static int kindOf(int[] words, int start, int row) {
        return (words[start + 1 + row / KINDS_PER_WORD] >>> (KIND_BITS * row)) & ((1 << KIND_BITS) - 1);
    }

    private void unpackRow(int[] words, int start, int row, int[] cells) {
        if (kindOf(words, start, row) == SHIFTED) {
            shiftLastFull(words[cursor++] - Bounds.ZERO, cells, row * dimension);
            return;
        }
        lastFull = row;
        if ((words[start] & WIDE) != 0) {
            System.arraycopy(words, cursor, cells, row * dimension, dimension);
            cursor += dimension;
        } else {
            unpackNarrow(words, cells, row * dimension);
        }
    }

    private void shiftLastFull(int shift, int[] cells, int rowStart) {
        for (int column = 0, source = lastFull * dimension; column < dimension; column++) {
            int bound = cells[source + column];
            cells[rowStart + column] = bound == INFINITY ? INFINITY : bound + shift;
        }
    }

    private void unpackNarrow(int[] words, int[] cells, int rowStart) {
        int cell = rowStart;
        int at = cursor;
        for (int last = cell + dimension - 1; cell < last; cell += 2) {
            int pair = words[at++];
            cells[cell] = fromHalfWord(pair);
            cells[cell + 1] = fromHalfWord(pair >>> Short.SIZE);
        }
        if (dimension % 2 != 0) {
            cells[cell] = fromHalfWord(words[at++]);
        }
        cursor = at;
    }
}
