package org.dcdd.api;

import java.math.BigInteger;

/** A delay or a clock value, as a fraction in lowest terms. */
record Time(BigInteger numerator, BigInteger denominator) {
    static final Time ZERO = parse("0");

    /** @throws NumberFormatException unless the text is an integer or a fraction */
    static Time parse(String text) {
        int slash = text.indexOf('/');
        Time time = slash < 0
                ? new Time(new BigInteger(text), BigInteger.ONE)
                : new Time(new BigInteger(text.substring(0, slash)), new BigInteger(text.substring(slash + 1)));
        if (time.denominator.signum() <= 0) {
            throw new NumberFormatException(text + " is no time");
        }
        return time;
    }

    Time plus(Time other) {
        BigInteger sumNumerator = numerator.multiply(other.denominator).add(other.numerator.multiply(denominator));
        BigInteger sumDenominator = denominator.multiply(other.denominator);
        BigInteger divisor = sumDenominator.equals(BigInteger.ONE) ? sumDenominator : sumNumerator.gcd(sumDenominator);
        return new Time(sumNumerator.divide(divisor), sumDenominator.divide(divisor));
    }

    Time minus(Time other) {
        return plus(new Time(other.numerator.negate(), other.denominator));
    }

    @Override
    public String toString() {
        return denominator.equals(BigInteger.ONE) ? numerator.toString() : numerator + "/" + denominator;
    }
}
