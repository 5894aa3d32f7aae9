package org.dcdd.diagram.mdd;

/**
 * Packs the result of firing an event of saturation into a long: an MDD node, and the range of <em>touched</em> levels,
 * which spans the relation and every event that has added states after it. The range is relative to the node's level,
 * and widened on overflow.
 */
final class FiringResult {
    private static final int BITS = 15;
    private static final int MAX_OFFSET = (1 << BITS) - 1;

    private FiringResult() {}

    static long result(int node, CallFrame frame) {
        long first = Math.min(MAX_OFFSET, frame.firstTouched - frame.level);
        long last = Math.min(MAX_OFFSET, frame.lastTouched - frame.level);
        return ((first << BITS | last) << Integer.SIZE) | node;
    }

    static int nodeOf(long result) {
        return (int) result;
    }

    static long withNode(long result, int node) {
        return result >>> Integer.SIZE << Integer.SIZE | node;
    }

    /** Adds the touched levels of a result from the next level to a frame's. A bare node touches just that level. */
    static void addTouchedLevels(long result, CallFrame frame) {
        int first = (int) (result >>> (Integer.SIZE + BITS));
        int last = (int) (result >>> Integer.SIZE) & MAX_OFFSET;
        frame.touch(frame.level + 1 + first, last == MAX_OFFSET ? Integer.MAX_VALUE : frame.level + 1 + last);
    }
}
