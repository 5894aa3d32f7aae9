package org.dcdd.engine.saturation.term;

/**
 * The order in which the variables of a term are substituted. Each level has four positions: its value; the choice of
 * an edge by the level's process, bound by a quantifier; the same choice in the event itself; and its write.
 */
public final class VariableOrder {
    /** The top variable of a term that has no variables. */
    static final int NONE = Integer.MAX_VALUE;

    private static final int PER_LEVEL = 4;

    private VariableOrder() {}

    public static int value(int level) {
        return PER_LEVEL * level;
    }

    public static int boundChoice(int level) {
        return PER_LEVEL * level + 1;
    }

    public static int choice(int level) {
        return PER_LEVEL * level + 2;
    }

    static int write(int level) {
        return PER_LEVEL * level + 3;
    }

    static int levelOf(int variable) {
        return variable / PER_LEVEL;
    }
}
