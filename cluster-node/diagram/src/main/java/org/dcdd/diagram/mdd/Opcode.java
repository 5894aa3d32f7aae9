package org.dcdd.diagram.mdd;

/** The MDD operations. Each call has an operand and a node. */
enum Opcode {
    /** Unites two nodes. */
    UNITE,
    /** Applies a relation once. */
    IMAGE,
    /** Applies a relation to a saturated node, and saturates the result. */
    FIRE,
    /** Saturates any node. It has no operand. */
    SATURATE,
    /** Finds the minimum of a measure. */
    MINIMUM;

    private static final Opcode[] ALL = values();

    /** Returns the number that stands for this opcode in messages and cache keys. */
    @SuppressWarnings("EnumOrdinal") // All members run one release, and nothing is stored.
    int code() {
        return ordinal();
    }

    static Opcode of(int code) {
        return ALL[code];
    }

    boolean takesRelation() {
        return this != UNITE && this != SATURATE;
    }
}
