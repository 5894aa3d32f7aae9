package org.dcdd.diagram.mdd;

/**
 * The result of a firing, as one long: a node, and the stretch of levels that holds the relation and every event that has added
 * states after it. The stretch counts from the node's level, and a far end errs towards a longer stretch.
 */
final class FiringResult {
    private static final int BITS = 15;
    private static final int FAR = (1 << BITS) - 1;

    private FiringResult() {}

    static long result(int node, FiringFrame frame) {
        long first = Math.min(FAR, frame.firstTouched - frame.level);
        long last = Math.min(FAR, frame.lastTouched - frame.level);
        return ((first << BITS | last) << Integer.SIZE) | node;
    }

    static int nodeOf(long result) {
        return (int) result;
    }

    static long withNode(long result, int node) {
        return result >>> Integer.SIZE << Integer.SIZE | node;
    }

    /** Widens a frame's stretch by that of a result from the next level. A bare node counts as touched on that level. */
    static void passUp(long result, FiringFrame frame) {
        int first = (int) (result >>> (Integer.SIZE + BITS));
        int last = (int) (result >>> Integer.SIZE) & FAR;
        frame.touch(frame.level + 1 + first, last == FAR ? Integer.MAX_VALUE : frame.level + 1 + last);
    }
}
