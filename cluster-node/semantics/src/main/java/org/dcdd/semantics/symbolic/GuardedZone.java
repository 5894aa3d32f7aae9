package org.dcdd.semantics.symbolic;

import org.dcdd.zone.Dbm;

/**
 * Adds an action's guards to a zone. Each is tested when it is added, but the zone is copied only once the whole action
 * is known.
 */
public final class GuardedZone extends GuardedValuations {
    private final Dbm scratch;
    private Dbm source;

    public GuardedZone(SymbolicSemantics semantics, int dimension) {
        super(semantics);
        scratch = Dbm.zero(dimension);
        source = scratch;
    }

    public void start(Dbm zone) {
        source = zone;
        constraints.clear();
    }

    @Override
    protected boolean admits(int left, int right, int bound) {
        return source.admits(left, right, bound);
    }

    /** Sets the target to the part of the zone that satisfies the guards, and returns false if that is empty. */
    boolean copyInto(Dbm target) {
        target.set(source);
        return target.constrain(constraints);
    }

    @Override
    public boolean isSatisfiable() {
        return copyInto(scratch);
    }
}
