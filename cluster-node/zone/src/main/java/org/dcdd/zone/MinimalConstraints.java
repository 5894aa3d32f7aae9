package org.dcdd.zone;

import static org.dcdd.zone.Bounds.INFINITY;
import static org.dcdd.zone.Bounds.ZERO;

import java.util.Arrays;

/**
 * Reduces a zone to a minimal set of constraints that imply the rest, by the shortest-path reduction of Larsen,
 * Larsson, Pettersson and Yi. The constraints that clocks are not negative are left out.
 *
 * <p>Clocks at a fixed distance from each other form a class. One cycle of constraints ties each class together, and
 * only its lowest-numbered clock, the leader, is constrained against other classes.
 */
public final class MinimalConstraints {
    private final boolean[] classified;
    private final int[] leaders;
    private int leaderCount;

    /** The leaders with a finite bound against another leader. No path leaves the other leaders. */
    private final int[] bounding;

    private int boundingCount;

    public MinimalConstraints(int dimension) {
        classified = new boolean[dimension];
        leaders = new int[dimension];
        bounding = new int[dimension];
    }

    /** Allocates, so hot loops should reuse an instance and call {@link #find}. */
    public static Constraints of(Dbm zone) {
        Constraints constraints = new Constraints();
        new MinimalConstraints(zone.dimension).find(zone, constraints);
        return constraints;
    }

    /** Replaces the contents of {@code result} with the zone's minimal constraints. */
    public void find(Dbm zone, Constraints result) {
        result.clear();
        findClasses(zone, result);
        findBounding(zone);
        for (int from = 0; from < boundingCount; from++) {
            for (int to = 0; to < leaderCount; to++) {
                int left = bounding[from];
                int right = leaders[to];
                if (left != right && zone.bound(left, right) != INFINITY && !isImplied(zone, left, right)) {
                    addUnlessTrivial(zone, left, right, result);
                }
            }
        }
    }

    private void findBounding(Dbm zone) {
        boundingCount = 0;
        for (int from = 0; from < leaderCount; from++) {
            int to = 0;
            while (to < leaderCount && (to == from || zone.bound(leaders[from], leaders[to]) == INFINITY)) {
                to++;
            }
            if (to < leaderCount) {
                bounding[boundingCount++] = leaders[from];
            }
        }
    }

    private void findClasses(Dbm zone, Constraints result) {
        Arrays.fill(classified, false);
        leaderCount = 0;
        for (int leader = 0; leader < zone.dimension; leader++) {
            if (classified[leader]) {
                continue;
            }
            leaders[leaderCount++] = leader;
            int last = leader;
            for (int clock = leader + 1; clock < zone.dimension; clock++) {
                if (pathVia(zone, leader, clock, leader) == ZERO) {
                    classified[clock] = true;
                    addUnlessTrivial(zone, last, clock, result);
                    last = clock;
                }
            }
            if (last != leader) {
                addUnlessTrivial(zone, last, leader, result);
            }
        }
    }

    private boolean isImplied(Dbm zone, int left, int right) {
        int direct = zone.bound(left, right);
        for (int index = 0; index < boundingCount; index++) {
            int via = bounding[index];
            if (via != left && via != right && pathVia(zone, left, via, right) <= direct) {
                return true;
            }
        }
        return false;
    }

    private static int pathVia(Dbm zone, int from, int via, int to) {
        int first = zone.bound(from, via);
        int second = zone.bound(via, to);
        return first == INFINITY || second == INFINITY ? INFINITY : Bounds.sum(first, second);
    }

    private static void addUnlessTrivial(Dbm zone, int left, int right, Constraints result) {
        int bound = zone.bound(left, right);
        if (left != 0 || bound != ZERO) {
            result.add(left, right, bound);
        }
    }
}
