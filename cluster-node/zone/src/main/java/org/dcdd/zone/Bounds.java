package org.dcdd.zone;

/** Encodes a bound as an int: {@code < c} is {@code 2c} and {@code <= c} is {@code 2c + 1}, so smaller is tighter. */
public final class Bounds {
    public static final int INFINITY = Integer.MAX_VALUE - 1;

    /** The bound {@code <= 0}. */
    public static final int ZERO = 1;

    /**
     * The largest constant that a model may use. A bound in a zone sums constants along a chain of clocks, and five of
     * these still fit. Every stored sum is checked, so a longer chain throws instead of overflowing.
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

    /** Adds two finite bounds, and checks for overflow. */
    public static int add(int first, int second) {
        return checked(sum(first, second));
    }

    /** Adds two finite bounds. Pass the result through {@link #checked} before storing it or adding to it. */
    static int sum(int first, int second) {
        return first + second - ((first | second) & 1);
    }

    /** Adds a finite bound to one that may be infinite, and checks for overflow. */
    static int addToAny(int bound, int finite) {
        return bound == INFINITY ? INFINITY : checked(sum(bound, finite));
    }

    static int checked(int finite) {
        if (Math.abs(finite) > MAX_FINITE) {
            throw new BoundOverflowException(value(MAX_FINITE));
        }
        return finite;
    }
}
