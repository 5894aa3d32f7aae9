package org.dcdd.checker.concrete;

import java.util.List;

/** A discrete state and a value for every clock, the reference clock included. */
public record State(List<Integer> discrete, List<Fraction> clocks) {
    public int[] discreteArray() {
        return discrete.stream().mapToInt(Integer::intValue).toArray();
    }
}
