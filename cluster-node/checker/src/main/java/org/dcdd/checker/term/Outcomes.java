package org.dcdd.checker.term;

import org.dcdd.checker.analysis.RangeArithmetic;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;

/** What the ranges of its operands tell about an operation. */
final class Outcomes {
    private static final Range FALSE = new Range(0, 0);
    private static final Range TRUE = new Range(1, 1);

    private Outcomes() {}

    static Range range(Operator operator, Range left, Range right) {
        boolean apart = left.max() < right.min() || right.max() < left.min();
        return switch (operator) {
            case LESS -> truth(left.max() < right.min(), left.min() >= right.max());
            case AT_MOST -> truth(left.max() <= right.min(), left.min() > right.max());
            case AT_LEAST -> range(Operator.AT_MOST, right, left);
            case GREATER -> range(Operator.LESS, right, left);
            case EQUAL -> truth(false, apart);
            case NOT_EQUAL -> truth(apart, false);
            default -> RangeArithmetic.combine(operator, left, right);
        };
    }

    private static Range truth(boolean always, boolean never) {
        return always ? TRUE : never ? FALSE : Range.BOOLEAN;
    }

    /** A range of results that reaches an end of the ints may have been cut off there. */
    static boolean mayFault(Operator operator, Range right, Range result) {
        boolean overflows = result.min() == Integer.MIN_VALUE || result.max() == Integer.MAX_VALUE;
        return switch (operator) {
            case ADD, SUBTRACT, MULTIPLY -> overflows;
            case DIVIDE -> overflows || right.contains(0);
            case REMAINDER -> right.contains(0);
            case POWER, SHIFT_LEFT -> overflows || right.min() < 0;
            case SHIFT_RIGHT -> right.min() < 0;
            default -> false;
        };
    }
}
