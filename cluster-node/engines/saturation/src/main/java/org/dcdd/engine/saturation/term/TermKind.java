package org.dcdd.engine.saturation.term;

/** The kinds of term. A term has three fields: first its operands, then plain numbers. Each kind lists them. */
enum TermKind {
    /** A number that is too large to be encoded in the term's own number. */
    CONSTANT(0),
    FAULT(0),
    NOTHING(0),
    /** An index in the {@link VariableOrder}, and the variable's least and greatest value. */
    VARIABLE(0),
    /** Two operands, and the operator. */
    BINARY(2),
    CONDITIONAL(3),
    /** An operand, and the ends of the range outside which it is a fault. */
    WITHIN(1),
    /** An operand, and the number that takes the place of its fault. */
    OR_ELSE(1),
    /** An operand that is existentially quantified over its bound choices. */
    EXISTS(1),
    /** The two halves of a tuple. */
    PAIR(2),
    /** A tuple of arguments, and the number of the code that computes a tuple of results from them. */
    DEFERRED(1),
    /** A tuple, the index of the element to take, and the tuple's length. */
    PART(1),
    /** A new value, the writes on later levels, and the level. */
    WRITE(2),
    /** A guard, and the first write. */
    EVENT(2),
    /** Two fault-free relations, of which this is the union. */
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
