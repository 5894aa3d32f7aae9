package org.dcdd.zone;

import java.util.ArrayList;
import java.util.List;

/** Tests whether a union of zones includes a zone. The exact test is exponential, so it has a step limit. */
public final class CoverCheck {
    private final int maxSteps;

    /** For each depth of the recursion, the part of the zone that is not yet covered. */
    private final ZoneStack uncovered = new ZoneStack();

    private final List<Dbm> zones = new ArrayList<>();
    private int steps;

    public CoverCheck(int maxSteps) {
        this.maxSteps = maxSteps;
    }

    public void clear() {
        zones.clear();
    }

    /** Adds a zone to the union, without copying it. */
    public void add(Dbm zone) {
        zones.add(zone);
    }

    /** Whether the union includes the zone. Also false if the step limit is reached first. */
    public boolean includes(Dbm zone) {
        steps = 0;
        uncovered.put(0, zone);
        return covers(0, 0);
    }

    /** Subtracts the next overlapping zone, and requires the later zones to cover each remaining piece. */
    private boolean covers(int depth, int first) {
        Dbm rest = uncovered.get(depth);
        int next = first;
        while (next < zones.size() && areSeparated(rest, zones.get(next))) {
            next++;
        }
        if (next == zones.size() || ++steps > maxSteps) {
            return false;
        }
        Dbm zone = zones.get(next);
        for (int left = 0; left < zone.dimension; left++) {
            for (int right = 0; right < zone.dimension; right++) {
                int bound = zone.bound(left, right);
                if (bound < rest.bound(left, right)) {
                    uncovered.put(depth + 1, rest).constrain(right, left, Bounds.complement(bound));
                    if (!covers(depth + 1, next + 1)) {
                        return false;
                    }
                    if (!rest.constrain(left, right, bound)) {
                        return true;
                    }
                }
            }
        }
        return true;
    }

    private static boolean areSeparated(Dbm one, Dbm other) {
        for (int left = 0; left < one.dimension; left++) {
            for (int right = 0; right < one.dimension; right++) {
                if (other.bound(left, right) != Bounds.INFINITY && !one.admits(left, right, other.bound(left, right))) {
                    return true;
                }
            }
        }
        return false;
    }
}
