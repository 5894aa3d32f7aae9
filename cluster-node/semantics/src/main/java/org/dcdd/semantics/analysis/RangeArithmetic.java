package org.dcdd.semantics.analysis;

import java.util.Arrays;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;

/** Interval arithmetic for the operators of the modelling language. */
public final class RangeArithmetic {
    private RangeArithmetic() {}

    /** A range that holds every result that does not fault, including results that wrap around. */
    public static Range combine(Operator operator, Range left, Range right) {
        long low = left.min();
        long high = left.max();
        boolean nonNegative = low >= 0 && right.min() >= 0;
        return switch (operator) {
            case ADD -> spanning(low + right.min(), high + right.max());
            case SUBTRACT -> spanning(low - right.max(), high - right.min());
            case MULTIPLY -> spanning(low * right.min(), low * right.max(), high * right.min(), high * right.max());
            case DIVIDE ->
                right.min() > 0 ? spanning(low / right.min(), high / right.min(), 0) : spanning(low, high, -low, -high);
            case REMAINDER -> {
                long largest = Math.max(0, Math.max(Math.abs((long) right.min()), Math.abs((long) right.max())) - 1);
                yield spanning(Math.max(-largest, Math.min(0, low)), Math.min(largest, Math.max(0, high)));
            }
            case MIN -> spanning(Math.min(low, right.min()), Math.min(high, right.max()));
            case MAX -> spanning(Math.max(low, right.min()), Math.max(high, right.max()));
            case SHIFT_RIGHT -> spanning(low, high, 0);
            case SHIFT_LEFT ->
                nonNegative && right.max() < Integer.SIZE && (high << right.max()) <= Integer.MAX_VALUE
                        ? spanning(0, high << right.max())
                        : Range.ALL;
            case POWER -> nonNegative ? spanning(0, 1, (long) Math.pow((double) high, right.max())) : Range.ALL;
            case BIT_AND ->
                low >= 0 || right.min() >= 0
                        ? spanning(0, Math.min(low >= 0 ? high : Long.MAX_VALUE, right.min() >= 0 ? right.max() : high))
                        : Range.ALL;
            case BIT_OR, BIT_XOR ->
                nonNegative ? spanning(0, Math.min(Integer.MAX_VALUE, high + right.max())) : Range.ALL;
            case LESS, AT_MOST, AT_LEAST, GREATER, EQUAL, NOT_EQUAL, AND, OR -> Range.BOOLEAN;
        };
    }

    /** Whether the operation may be undefined, or may wrap. */
    public static boolean mayFault(Operator operator, Range right, Range result) {
        boolean overflows = result.equals(Range.ALL);
        return switch (operator) {
            case ADD, SUBTRACT, MULTIPLY -> overflows;
            case DIVIDE -> overflows || right.contains(0);
            case REMAINDER -> right.contains(0);
            case POWER, SHIFT_LEFT -> overflows || right.min() < 0;
            case SHIFT_RIGHT -> right.min() < 0;
            case MIN, MAX, BIT_AND, BIT_OR, BIT_XOR, LESS, AT_MOST, AT_LEAST, GREATER, EQUAL, NOT_EQUAL, AND, OR ->
                false;
        };
    }

    /** A result beyond 32 bits can wrap to any int. */
    private static Range spanning(long... values) {
        long least = Arrays.stream(values).min().orElseThrow();
        long greatest = Arrays.stream(values).max().orElseThrow();
        return Range.ALL.contains(least) && Range.ALL.contains(greatest)
                ? new Range((int) least, (int) greatest)
                : Range.ALL;
    }
}
