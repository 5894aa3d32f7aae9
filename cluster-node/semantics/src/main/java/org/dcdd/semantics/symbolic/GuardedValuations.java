package org.dcdd.semantics.symbolic;

import java.util.List;
import org.dcdd.model.ModelFault;
import org.dcdd.zone.Constraints;

/**
 * The valuations of a source state together with the guards of the action that is being assembled. Subclasses say what
 * the source is: a zone, a local zone, or the moments of a concrete delay.
 */
public abstract class GuardedValuations extends FaultTrackingSink {
    protected GuardedValuations(SymbolicSemantics semantics) {
        super(semantics);
    }

    /** Whether some source valuation may satisfy this one constraint. */
    protected abstract boolean admits(int left, int right, int bound);

    /** Whether some source valuation may satisfy all the guards. */
    public abstract boolean isSatisfiable();

    @Override
    public final boolean constrain(int left, int right, int value, boolean strict) {
        int bound = encode(value, strict);
        constraints.add(left, right, bound);
        return admits(left, right, bound);
    }

    /** Throws the fault, unless no source valuation reaches it. */
    @Override
    public final void reportFault(ModelFault fault) {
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
