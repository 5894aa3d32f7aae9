package org.dcdd.engine.saturation.term;

/** What a term is. Of its three fields, the first few are its operands, and the others plain numbers. */
enum TermKind {
    /** A number that is too large to be its own term. */
    CONSTANT(0),
    FAULT(0),
    NOTHING(0),
    /** Its place in the order of variables, its least value and its greatest. */
    VARIABLE(0),
    /** Two operands, and the operator. */
    BINARY(2),
    CONDITIONAL(3),
    /** An operand, and the ends of the range outside which it is a fault. */
    WITHIN(1),
    /** An operand, and the number that takes the place of its fault. */
    OR_ELSE(1),
    /** Whether the operand holds for some values of its bound choices. */
    EXISTS(1),
    /** The two halves of a tuple. */
    PAIR(2),
    /** A tuple of arguments, and the number of the code that makes a tuple of results from them. */
    DEFERRED(1),
    /** A tuple, an index into it, and its length. */
    PART(1),
    /** A new value, the writes on later levels, and the level. */
    WRITE(2),
    /** A guard, and the first write. */
    EVENT(2),
    /** Two relations that have no faults, and of which either may be taken. */
    EITHER(2);

    private static final TermKind[] ALL = values();

    final int operands;

    TermKind(int operands) {
        this.operands = operands;
    }

    @SuppressWarnings("EnumOrdinal") // All members run one release, and nothing is stored.
    int code() {
        return ordinal();
    }

    static TermKind of(int code) {
        return ALL[code];
    }
}
