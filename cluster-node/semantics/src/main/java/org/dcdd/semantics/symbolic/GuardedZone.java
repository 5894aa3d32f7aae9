package org.dcdd.semantics.symbolic;

import java.util.List;
import org.dcdd.model.ModelFault;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/**
 * A source zone together with the guards of the action that is being assembled. Each constraint is tested against the
 * zone when it is added, but the zone is copied only once the whole action is known.
 */
final class GuardedZone extends FaultTrackingSink {
    private final Dbm scratch;
    private Dbm source;

    GuardedZone(int dimension, int ceiling) {
        super(ceiling);
        scratch = Dbm.zero(dimension);
        source = scratch;
    }

    void start(Dbm zone) {
        source = zone;
        constraints.clear();
    }

    @Override
    public boolean constrain(int left, int right, int value, boolean strict) {
        int bound = encode(value, strict);
        constraints.add(left, right, bound);
        return source.admits(left, right, bound);
    }

    /** Sets the target to the part of the zone that satisfies the guards, and returns false if that is empty. */
    boolean copyInto(Dbm target) {
        target.set(source);
        return target.constrain(constraints);
    }

    boolean isSatisfiable() {
        return copyInto(scratch);
    }

    /** Throws the fault, unless no valuation of the zone reaches it. */
    @Override
    void reportFault(ModelFault fault) {
        if (isSatisfiable()) {
            throw fault;
        }
    }

    /** Splits what lies outside all the regions into disjoint pieces, and runs the work under each. */
    void forEachPieceOutside(List<Constraints> regions, Runnable work) {
        if (regions.isEmpty()) {
            work.run();
            return;
        }
        Constraints region = regions.get(0);
        List<Constraints> rest = regions.subList(1, regions.size());
        int start = mark();
        constraints.addAll(region);
        boolean intersects = isSatisfiable();
        restore(start);
        if (!intersects) {
            forEachPieceOutside(rest, work);
            return;
        }
        for (int index = 0; index < region.size(); index++) {
            int before = mark();
            constraints.addComplement(region, index);
            if (isSatisfiable()) {
                forEachPieceOutside(rest, work);
            }
            restore(before);
            constraints.add(region.left(index), region.right(index), region.bound(index));
        }
        restore(start);
    }
}
