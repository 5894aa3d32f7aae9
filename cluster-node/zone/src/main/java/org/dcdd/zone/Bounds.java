package org.dcdd.zone;

/**
 * A bound, {@code < c} or {@code <= c}, packed in one int as {@code 2c} or {@code 2c + 1}. The tighter of two bounds is
 * the smaller int.
 */
public final class Bounds {
    /** No bound at all. */
    public static final int INFINITY = Integer.MAX_VALUE - 1;

    /** The bound {@code <= 0}. */
    public static final int ZERO = 1;

    /**
     * The largest constant that a model may use. A bound of a zone is a sum of constants along a chain of clocks, and
     * five of these still fit. Every stored sum is checked, so a longer chain fails instead of overflowing.
     */
    public static final int MAX_CONSTANT = 100_000_000;

    /** Two finite bounds up to this size add without overflow, and their sum is still not {@link #INFINITY}. */
    private static final int MAX_FINITE = (1 << 30) - 2;

    private Bounds() {}

    public static int atMost(int value) {
        return (value << 1) | 1;
    }

    public static int lessThan(int value) {
        return value << 1;
    }

    public static int value(int bound) {
        return bound >> 1;
    }

    public static boolean isStrict(int bound) {
        return (bound & 1) == 0;
    }

    /** The bound on {@code y - x} that holds exactly where this finite bound on {@code x - y} fails. */
    public static int complement(int bound) {
        return 1 - bound;
    }

    /** The sum of two finite bounds. */
    public static int add(int first, int second) {
        return checked(sum(first, second));
    }

    /** The unchecked sum of two finite bounds. Pass it through {@link #checked} before storing it or adding to it. */
    static int sum(int first, int second) {
        return first + second - ((first | second) & 1);
    }

    /** The sum of any bound and a finite one, fit for storing. */
    static int extend(int bound, int finite) {
        return bound == INFINITY ? INFINITY : checked(sum(bound, finite));
    }

    static int checked(int finite) {
        if (Math.abs(finite) > MAX_FINITE) {
            throw new BoundOverflowException(value(MAX_FINITE));
        }
        return finite;
    }
}
