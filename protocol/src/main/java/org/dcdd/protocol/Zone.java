package org.dcdd.protocol;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;

/** The valuations of the clocks 1 to {@code clocks} that satisfy some constraints. No clock is negative. */
public record Zone(int clocks, List<Constraint> constraints) {
    /** {@code left - right} is below the bound or, unless it is strict, equal to it. Clock 0 is always zero. */
    public record Constraint(int left, int right, int bound, boolean strict) {}

    /** A zone under a key of the client's choice, such as a discrete state's name. */
    public record Keyed(String key, Zone zone) {
        public Keyed {
            requireNonNull(key, "a zone needs a key");
            requireNonNull(zone, "a key needs a zone");
        }
    }

    public Zone {
        constraints = List.copyOf(constraints);
    }

    public static Zone all(int clocks) {
        return new Zone(clocks, List.of());
    }

    public Zone and(Constraint constraint) {
        return new Zone(
                clocks,
                Stream.concat(constraints.stream(), Stream.of(constraint)).toList());
    }

    /** Restricts a clock to a closed interval. */
    public Zone between(int clock, int least, int most) {
        return and(new Constraint(0, clock, -least, false)).and(new Constraint(clock, 0, most, false));
    }

    public Keyed at(String key) {
        return new Keyed(key, this);
    }
}
