package org.dcdd.zone;

/**
 * Writes zones as short runs of ints, and reads them back. Equal zones give equal runs.
 *
 * <p>Widening frees most clocks from above, so only the rows that bound something are kept. Where all bounds are small,
 * two share a word. A run is its length and width in one word, a bit for each row, and the rows that are kept.
 */
public final class ZonePacker {
    private static final int WIDE = 1;

    /** Adding this to a small bound leaves 15 bits. Adding it to infinity leaves 15 bits and the sign. */
    private static final int BIAS = 1 << 14;

    private static final int NOT_NARROW = 0x7FFF8000;

    private final int dimension;
    private final int headWords;
    private final int[] unconstrained;

    public ZonePacker(int dimension) {
        this.dimension = dimension;
        this.headWords = 1 + (dimension + Integer.SIZE - 1) / Integer.SIZE;
        this.unconstrained = Dbm.unconstrained(dimension).cells;
    }

    /** An array that is long enough for any zone. */
    public int[] newRun() {
        return new int[headWords + dimension * dimension];
    }

    /** The length of the run that begins with this word. */
    public static int length(int firstWord) {
        return firstWord >>> 1;
    }

    public void pack(Dbm zone, int[] run) {
        int[] cells = zone.cells;
        clearHead(run);
        int end = headWords;
        int allBits = 0;
        for (int row = 0; row < dimension; row++) {
            if (keepRow(cells, row, run)) {
                int cell = row * dimension;
                for (int last = cell + dimension - 1; cell < last; cell += 2) {
                    int first = cells[cell] + BIAS;
                    int second = cells[cell + 1] + BIAS;
                    allBits |= first | second;
                    run[end++] = halve(first) | (halve(second) << Short.SIZE);
                }
                if (dimension % 2 != 0) {
                    allBits |= cells[cell] + BIAS;
                    run[end++] = halve(cells[cell] + BIAS);
                }
            }
        }
        run[0] = end << 1;
        if ((allBits & NOT_NARROW) != 0) {
            widen(cells, run);
        }
    }

    private void clearHead(int[] run) {
        for (int word = 1; word < headWords; word++) {
            run[word] = 0;
        }
    }

    private boolean keepRow(int[] cells, int row, int[] run) {
        for (int cell = row * dimension, end = cell + dimension; cell < end; cell++) {
            if (cells[cell] != unconstrained[cell]) {
                run[1 + row / Integer.SIZE] |= 1 << row;
                return true;
            }
        }
        return false;
    }

    private static boolean hasRow(int[] words, int start, int row) {
        return (words[start + 1 + row / Integer.SIZE] & (1 << row)) != 0;
    }

    private static int halve(int biased) {
        return (biased & 0x7FFF) | (biased >>> 31 << 15);
    }

    private static int restore(int half) {
        return ((half & 0x7FFF) | (half >>> 15 << 31)) - BIAS;
    }

    private void widen(int[] cells, int[] run) {
        int end = headWords;
        for (int row = 0; row < dimension; row++) {
            if (hasRow(run, 0, row)) {
                System.arraycopy(cells, row * dimension, run, end, dimension);
                end += dimension;
            }
        }
        run[0] = (end << 1) | WIDE;
    }

    /** Reads the run that begins at an index of some words. */
    public void unpack(int[] words, int start, Dbm zone) {
        System.arraycopy(unconstrained, 0, zone.cells, 0, unconstrained.length);
        int at = start + headWords;
        for (int row = 0; row < dimension; row++) {
            if (hasRow(words, start, row)) {
                at = unpackRow(words, start, at, row, zone.cells);
            }
        }
    }

    /**
     * Tells whether a run subsumes another zone or, if it is not the larger, is subsumed by it. It reads the run into the
     * scratch zone only as far as it must, which is to the end if the answer is yes.
     */
    public boolean unpackWhileSubsuming(
            int[] words, int start, Dbm scratch, Dbm other, boolean asLarger, LuBounds bounds) {
        int at = start + headWords;
        for (int row = 0; row < dimension; row++) {
            if (hasRow(words, start, row)) {
                at = unpackRow(words, start, at, row, scratch.cells);
            } else {
                System.arraycopy(unconstrained, row * dimension, scratch.cells, row * dimension, dimension);
            }
            if (!bounds.subsumesInRow(asLarger ? scratch : other, asLarger ? other : scratch, row)) {
                return false;
            }
        }
        return true;
    }

    /** Returns where the next row begins. */
    private int unpackRow(int[] words, int start, int rowStart, int row, int[] cells) {
        int cell = row * dimension;
        if ((words[start] & WIDE) != 0) {
            System.arraycopy(words, rowStart, cells, cell, dimension);
            return rowStart + dimension;
        }
        int at = rowStart;
        for (int last = cell + dimension - 1; cell < last; cell += 2) {
            int pair = words[at++];
            cells[cell] = restore(pair);
            cells[cell + 1] = restore(pair >>> Short.SIZE);
        }
        if (dimension % 2 != 0) {
            cells[cell] = restore(words[at++]);
        }
        return at;
    }
}
