package org.dcdd.api.time;

import java.math.BigInteger;

/** An exact rational number, always in lowest terms with a positive denominator. */
public record Fraction(BigInteger numerator, BigInteger denominator) implements Comparable<Fraction> {
    public static final Fraction ZERO = of(0);
    public static final Fraction ONE = of(1);

    public Fraction {
        if (denominator.bitCount() == 1 && denominator.signum() > 0) {
            // Most times are halves, quarters and so on, for which the general divisor is slow to find.
            int twos = numerator.signum() == 0
                    ? denominator.getLowestSetBit()
                    : Math.min(numerator.getLowestSetBit(), denominator.getLowestSetBit());
            numerator = numerator.shiftRight(twos);
            denominator = denominator.shiftRight(twos);
        } else {
            BigInteger divisor = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
            numerator = numerator.divide(divisor);
            denominator = denominator.divide(divisor);
        }
    }

    public static Fraction of(long value) {
        return of(value, 1);
    }

    public static Fraction of(long numerator, long denominator) {
        return new Fraction(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    /**
     * The inverse of {@link #toString}.
     *
     * @throws NumberFormatException unless the text is an integer or a fraction
     */
    public static Fraction parse(String text) {
        int slash = text.indexOf('/');
        BigInteger denominator = slash < 0 ? BigInteger.ONE : new BigInteger(text.substring(slash + 1));
        if (denominator.signum() <= 0) {
            throw new NumberFormatException(text + " is no time");
        }
        return new Fraction(new BigInteger(slash < 0 ? text : text.substring(0, slash)), denominator);
    }

    public Fraction plus(Fraction other) {
        if (other.signum() == 0) {
            return this;
        } else if (denominator.equals(other.denominator)) {
            return new Fraction(numerator.add(other.numerator), denominator);
        }
        return new Fraction(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Fraction minus(Fraction other) {
        return plus(other.negate());
    }

    public Fraction negate() {
        return new Fraction(numerator.negate(), denominator);
    }

    public Fraction times(Fraction other) {
        return new Fraction(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Fraction dividedBy(Fraction other) {
        return new Fraction(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
    }

    public int signum() {
        return numerator.signum();
    }

    public Fraction fractionalPart() {
        return new Fraction(numerator.mod(denominator), denominator);
    }

    public long floor() {
        return minus(fractionalPart()).numerator.longValueExact();
    }

    @Override
    public int compareTo(Fraction other) {
        return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    @Override
    public String toString() {
        return denominator.equals(BigInteger.ONE) ? numerator.toString() : numerator + "/" + denominator;
    }
}
