package org.dcdd.engine.saturation.term;

import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.semantics.analysis.RangeArithmetic;

/** Computes the range of a binary operation from the ranges of its operands, which may decide a comparison. */
final class RangeFolding {

    private static final Range TRUE = Range.of(1);

    private RangeFolding() {}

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
        return always ? TRUE : never ? Range.ZERO : Range.BOOLEAN;
    }
}
