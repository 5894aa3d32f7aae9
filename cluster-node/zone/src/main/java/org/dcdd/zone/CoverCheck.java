package org.dcdd.zone;

import java.util.ArrayList;
import java.util.List;

/** Tells whether some zones together include another. That can take exponential time, so it gives up after some steps. */
public final class CoverCheck {
    private final int mostSteps;

    /** For each depth of the search, what is still to be covered. */
    private final ZoneStack rests = new ZoneStack();

    private final List<Dbm> zones = new ArrayList<>();
    private int steps;

    public CoverCheck(int mostSteps) {
        this.mostSteps = mostSteps;
    }

    /** Forgets the zones. */
    public void clear() {
        zones.clear();
    }

    /** The zone is not copied. */
    public void add(Dbm zone) {
        zones.add(zone);
    }

    /** A no may also mean that the steps did not suffice. */
    public boolean includes(Dbm zone) {
        steps = 0;
        rests.put(0, zone);
        return covers(0, 0);
    }

    /** Takes the next zone that overlaps the rest, and leaves what lies outside each of its faces to the later ones. */
    private boolean covers(int depth, int first) {
        Dbm rest = rests.get(depth);
        int next = first;
        while (next < zones.size() && isApart(rest, zones.get(next))) {
            next++;
        }
        if (next == zones.size() || ++steps > mostSteps) {
            return false;
        }
        Dbm zone = zones.get(next);
        for (int left = 0; left < zone.dimension; left++) {
            for (int right = 0; right < zone.dimension; right++) {
                int bound = zone.bound(left, right);
                if (bound < rest.bound(left, right)) {
                    rests.put(depth + 1, rest).constrain(right, left, Bounds.complement(bound));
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

    private static boolean isApart(Dbm one, Dbm other) {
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
