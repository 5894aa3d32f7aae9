package org.dcdd.model;

/** The binary operators on integers, with C's meaning. A result that does not fit 32 bits wraps around. */
public enum Operator {
    POWER("**"),
    MULTIPLY("*"),
    DIVIDE("/"),
    REMAINDER("%"),
    ADD("+"),
    SUBTRACT("-"),
    SHIFT_LEFT("<<"),
    SHIFT_RIGHT(">>"),
    MIN("<?"),
    MAX(">?"),
    LESS("<"),
    AT_MOST("<="),
    AT_LEAST(">="),
    GREATER(">"),
    EQUAL("=="),
    NOT_EQUAL("!="),
    BIT_AND("&"),
    BIT_XOR("^"),
    BIT_OR("|"),
    /** Does not evaluate its right operand if the left is false. */
    AND("&&"),
    /** Does not evaluate its right operand if the left is true. */
    OR("||");

    private final String symbol;

    Operator(String symbol) {
        this.symbol = symbol;
    }

    public static Operator of(String symbol) {
        for (Operator operator : values()) {
            if (operator.symbol.equals(symbol)) {
                return operator;
            }
        }
        throw new IllegalArgumentException(symbol);
    }

    public String symbol() {
        return symbol;
    }

    public boolean compares() {
        return switch (this) {
            case LESS, AT_MOST, AT_LEAST, GREATER, EQUAL, NOT_EQUAL -> true;
            default -> false;
        };
    }

    public boolean isLogical() {
        return this == AND || this == OR;
    }

    /** @throws ModelFault if the result is undefined */
    public int apply(int left, int right) {
        return (int) applyWide(left, right);
    }

    /**
     * The result in the low 32 bits of a long, which fits an int exactly if the result has not wrapped.
     *
     * @throws ModelFault if the result is undefined
     */
    public long applyWide(int left, int right) {
        return switch (this) {
            case POWER -> power(left, notNegative(right, "exponent"));
            case MULTIPLY -> (long) left * right;
            case DIVIDE -> (long) left / divisor(right);
            case REMAINDER -> left % divisor(right);
            case ADD -> (long) left + right;
            case SUBTRACT -> (long) left - right;
            case SHIFT_LEFT ->
                notNegative(right, "shift count") < Integer.SIZE ? left << right : (long) left << Integer.SIZE;
            case SHIFT_RIGHT -> left >> Math.min(notNegative(right, "shift count"), Integer.SIZE - 1);
            case MIN -> Math.min(left, right);
            case MAX -> Math.max(left, right);
            case LESS -> left < right ? 1 : 0;
            case AT_MOST -> left <= right ? 1 : 0;
            case AT_LEAST -> left >= right ? 1 : 0;
            case GREATER -> left > right ? 1 : 0;
            case EQUAL -> left == right ? 1 : 0;
            case NOT_EQUAL -> left != right ? 1 : 0;
            case BIT_AND -> left & right;
            case BIT_XOR -> left ^ right;
            case BIT_OR -> left | right;
            case AND -> left != 0 && right != 0 ? 1 : 0;
            case OR -> left != 0 || right != 0 ? 1 : 0;
        };
    }

    private static long power(int base, int exponent) {
        int wrapped = 1;
        int square = base;
        for (int rest = exponent; rest > 0; rest >>= 1) {
            wrapped *= (rest & 1) == 0 ? 1 : square;
            square *= square;
        }
        return Math.pow(base, exponent) == wrapped ? wrapped : (1L << Integer.SIZE) | Integer.toUnsignedLong(wrapped);
    }

    private static int divisor(int value) {
        if (value == 0) {
            throw new ModelFault("division by zero");
        }
        return value;
    }

    private static int notNegative(int value, String role) {
        if (value < 0) {
            throw new ModelFault("the " + role + " " + value + " is negative");
        }
        return value;
    }
}
