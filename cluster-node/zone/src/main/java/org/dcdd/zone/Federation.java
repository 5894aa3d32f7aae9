package org.dcdd.zone;

import java.util.ArrayList;
import java.util.List;

/** An immutable union of zones, for sets that are not convex. Its operations allocate: avoid them in hot loops. */
public final class Federation {
    public static final Federation EMPTY = new Federation(List.of());

    /** No zone here includes another, and none is ever changed. */
    private final List<Dbm> zones;

    private Federation(List<Dbm> zones) {
        this.zones = zones;
    }

    public static Federation of(Dbm zone) {
        return new Federation(List.of(zone.copy()));
    }

    public boolean isEmpty() {
        return zones.isEmpty();
    }

    /** Copies of the zones that make up the union. */
    public List<Dbm> zones() {
        return zones.stream().map(Dbm::copy).toList();
    }

    public Federation union(Federation other) {
        List<Dbm> all = new ArrayList<>(zones);
        for (Dbm zone : other.zones) {
            addMaximal(all, zone);
        }
        return new Federation(all);
    }

    /** Intersects with a finite constraint. */
    public Federation constrain(int left, int right, int bound) {
        List<Dbm> parts = new ArrayList<>();
        for (Dbm zone : zones) {
            addPart(parts, zone, left, right, bound);
        }
        return new Federation(parts);
    }

    public Federation minus(Federation other) {
        Federation rest = this;
        for (Dbm removed : other.zones) {
            rest = rest.minus(MinimalConstraints.of(removed));
        }
        return rest;
    }

    /** The part that violates at least one of the constraints. */
    public Federation minus(Constraints constraints) {
        List<Dbm> pieces = new ArrayList<>();
        for (Dbm zone : zones) {
            subtract(zone, constraints, pieces);
        }
        return new Federation(pieces);
    }

    public boolean includes(Dbm zone) {
        return of(zone).minus(this).isEmpty();
    }

    /** Adds the part of the zone outside each constraint in turn, so that the pieces are disjoint. */
    private static void subtract(Dbm zone, Constraints constraints, List<Dbm> pieces) {
        Dbm inside = zone.copy();
        if (!inside.constrain(constraints)) {
            addMaximal(pieces, zone);
            return;
        }
        inside.set(zone);
        for (int index = 0; index < constraints.size(); index++) {
            int left = constraints.left(index);
            int right = constraints.right(index);
            addPart(pieces, inside, right, left, Bounds.complement(constraints.bound(index)));
            inside.constrain(left, right, constraints.bound(index));
        }
    }

    private static void addPart(List<Dbm> parts, Dbm zone, int left, int right, int bound) {
        if (zone.admits(left, right, bound)) {
            Dbm part = zone.copy();
            part.constrain(left, right, bound);
            addMaximal(parts, part);
        }
    }

    private static void addMaximal(List<Dbm> zones, Dbm added) {
        if (zones.stream().noneMatch(zone -> zone.includes(added))) {
            zones.removeIf(added::includes);
            zones.add(added);
        }
    }

    @Override
    public String toString() {
        return zones.toString();
    }
}
