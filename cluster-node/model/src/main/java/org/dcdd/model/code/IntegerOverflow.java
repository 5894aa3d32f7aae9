package org.dcdd.model.code;

import org.dcdd.model.EvaluationException;
import org.dcdd.model.ExceptionWithLocation;
import org.dcdd.model.Operator;

/**
 * Signals the first result that does not fit 32 bits. The search then restarts with {@link
 * org.dcdd.model.Network#wrapping}, so that the user is warned once, whichever thread or member met the result.
 */
public final class IntegerOverflow extends EvaluationException implements ExceptionWithLocation {
    IntegerOverflow(int left, Operator operator, int right) {
        this(left + " " + operator.symbol() + " " + right + " does not fit 32 bits and wraps around to "
                + operator.apply(left, right));
    }

    private IntegerOverflow(String message) {
        super(message);
    }

    @Override
    public IntegerOverflow within(String where) {
        return new IntegerOverflow(getMessage() + ", " + where);
    }
}
