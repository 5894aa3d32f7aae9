package org.dcdd.model;

import java.util.stream.IntStream;

/** The integers from {@code min} to {@code max}, both included. */
public record Range(int min, int max) {
    public static final Range ALL = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);
    public static final Range BOOLEAN = new Range(0, 1);

    public static final Range ZERO = new Range(0, 0);

    /** The range of one value. */
    public static Range of(int value) {
        return value == 0 ? ZERO : new Range(value, value);
    }

    public boolean contains(long value) {
        return min <= value && value <= max;
    }

    public long size() {
        return (long) max - min + 1;
    }

    public IntStream values() {
        return IntStream.rangeClosed(min, max);
    }

    public boolean isEmpty() {
        return max < min;
    }

    /** The intersection, which may be empty. */
    public Range meet(Range other) {
        return new Range(Math.max(min, other.min), Math.min(max, other.max));
    }

    /** The smallest range that contains both. */
    public Range hull(Range other) {
        return new Range(Math.min(min, other.min), Math.max(max, other.max));
    }

    @Override
    public String toString() {
        return "[" + min + ", " + max + "]";
    }
}
