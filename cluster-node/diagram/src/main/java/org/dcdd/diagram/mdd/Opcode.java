package org.dcdd.diagram.mdd;

/** What a call does with its operand and its node. */
enum Opcode {
    /** Unites two nodes. */
    UNITE,
    /** Applies a relation once. */
    IMAGE,
    /** Applies a relation to a saturated node, and saturates the result. */
    FIRE,
    /** Saturates any node. It has no operand. */
    SATURATE,
    /** Finds the least outcome of a measure. */
    LEAST;

    private static final Opcode[] ALL = values();

    /** Its number in a batch and in a cache. */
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
