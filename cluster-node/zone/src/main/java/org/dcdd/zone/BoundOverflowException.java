package org.dcdd.zone;

/** Thrown when a bound no longer fits its encoding. The zone that was being changed is then unusable. */
public final class BoundOverflowException extends ArithmeticException {
    BoundOverflowException(int limit) {
        super("a clock bound grew beyond " + limit + ", the largest that a zone can hold");
    }
}
