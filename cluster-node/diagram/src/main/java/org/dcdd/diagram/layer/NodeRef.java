package org.dcdd.diagram.layer;

/**
 * Packs a reference to a node into a non-negative long: the node's type, and its number within that type's level. A
 * reference names no layer, so it means the same on every member. Only a collection changes it.
 */
public final class NodeRef {
    /** The type of the two terminals, which sorts after every real type. */
    private static final int TERMINAL_TYPE = Integer.MAX_VALUE;

    public static final long FALSE = of(TERMINAL_TYPE, 0);
    public static final long TRUE = of(TERMINAL_TYPE, 1);

    private NodeRef() {}

    static long of(int type, int index) {
        return ((long) type << Integer.SIZE) | index;
    }

    static int type(long ref) {
        return (int) (ref >>> Integer.SIZE);
    }

    static int index(long ref) {
        return (int) ref;
    }

    static boolean isTerminal(long ref) {
        return type(ref) == TERMINAL_TYPE;
    }
}
