package org.dcdd.zone;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The test oracle for zones: sets of points, checked against one constraint at a time. Coordinates are multiples of
 * 1/3, so every region of two clocks contains a point.
 */
final class Grid {
    static final int DIMENSION = 3;
    static final int SCALE = 3;
    static final int MAX_CONSTANT = 3;

    private Grid() {}

    /** All points whose coordinates are at most this many time units. */
    static List<int[]> points(int units) {
        List<int[]> points = new ArrayList<>();
        for (int x = 0; x <= units * SCALE; x++) {
            for (int y = 0; y <= units * SCALE; y++) {
                points.add(new int[] {0, x, y});
            }
        }
        return points;
    }

    static boolean within(int difference, int bound, int scale) {
        if (bound == Bounds.INFINITY) {
            return true;
        }
        int limit = Bounds.value(bound) * scale;
        return Bounds.isStrict(bound) ? difference < limit : difference <= limit;
    }

    static boolean satisfies(int[] point, Constraints constraints) {
        return IntStream.range(0, constraints.size())
                .allMatch(i ->
                        within(point[constraints.left(i)] - point[constraints.right(i)], constraints.bound(i), SCALE));
    }

    static boolean contains(Dbm zone, int[] point) {
        return contains(zone, point, SCALE);
    }

    static boolean contains(Dbm zone, int[] point, int scale) {
        for (int left = 0; left < point.length; left++) {
            for (int right = 0; right < point.length; right++) {
                if (!within(point[left] - point[right], zone.bound(left, right), scale)) {
                    return false;
                }
            }
        }
        return true;
    }

    static boolean contains(Federation federation, int[] point) {
        return federation.zones().stream().anyMatch(zone -> contains(zone, point));
    }

    static Constraints constraints(Random random, int dimension, int count) {
        Constraints constraints = new Constraints();
        for (int i = 0; i < count; i++) {
            int left = random.nextInt(dimension);
            int right = (left + 1 + random.nextInt(dimension - 1)) % dimension;
            int value = random.nextInt(-MAX_CONSTANT, MAX_CONSTANT + 1);
            constraints.add(left, right, random.nextBoolean() ? Bounds.atMost(value) : Bounds.lessThan(value));
        }
        return constraints;
    }

    /** A random zone, sometimes with a fixed distance between clocks, which random constraints seldom give. */
    static Dbm zone(Random random, int dimension) {
        Dbm zone = Dbm.unconstrained(dimension);
        zone.constrain(constraints(random, dimension, random.nextInt(2 * dimension)));
        if (random.nextInt(3) == 0) {
            zone.assign(1 + random.nextInt(dimension - 1), random.nextInt(dimension), random.nextInt(2));
        }
        return zone;
    }

    static boolean isClosed(Dbm zone) {
        Constraints all = new Constraints();
        for (int left = 0; left < zone.dimension(); left++) {
            for (int right = 0; right < zone.dimension(); right++) {
                if (zone.bound(left, right) != Bounds.INFINITY) {
                    all.add(left, right, zone.bound(left, right));
                }
            }
        }
        Dbm closed = Dbm.zero(zone.dimension());
        return closed.set(all) && closed.equals(zone);
    }
}
