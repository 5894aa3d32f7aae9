package org.dcdd.semantics.analysis;

import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/**
 * Comparisons of the clock difference {@code left - right}, with {@code left > right}, against each encoded bound from
 * {@code first} to {@code last}. They cut the difference's values into <em>bands</em>, numbered from {@code first - 1}
 * to {@code last}.
 */
public record DiagonalConstraint(int left, int right, int first, int last) {
    /** Normalises the comparisons so that {@code left > right}. */
    static DiagonalConstraint of(int left, int right, int first, int last) {
        return left > right
                ? new DiagonalConstraint(left, right, first, last)
                : new DiagonalConstraint(right, left, Bounds.complement(last), Bounds.complement(first));
    }

    int lowestBand(Dbm zone) {
        return band(Bounds.complement(zone.bound(right, left)));
    }

    int highestBand(Dbm zone) {
        return band(zone.bound(left, right) - 1);
    }

    /** The band of a doubled value, in which the integer v is 2v and the open interval after it is 2v + 1. */
    int band(long point) {
        return (int) Math.max(first - 1, Math.min(last, point));
    }

    /** Adds the constraints that confine a zone to a band. */
    void addBand(int band, Constraints constraints) {
        if (band < last) {
            constraints.add(left, right, band + 1);
        }
        if (band >= first) {
            constraints.add(right, left, Bounds.complement(band));
        }
    }
}
