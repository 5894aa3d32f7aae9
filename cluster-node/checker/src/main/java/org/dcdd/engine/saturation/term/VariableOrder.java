package org.dcdd.engine.saturation.term;

/**
 * The order in which terms are read. Each level has four places: its value; which of its edges the level's process takes,
 * under a quantifier and then in the event itself; and the writing of its new value.
 */
public final class VariableOrder {
    /** The top of a term without variables. */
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
