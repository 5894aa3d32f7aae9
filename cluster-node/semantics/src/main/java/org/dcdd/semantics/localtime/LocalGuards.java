package org.dcdd.semantics.localtime;

import org.dcdd.semantics.symbolic.GuardedValuations;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LocalZones;

/**
 * Tests guards on a local-time zone, before the processes of the action have agreed on the time. The test of a clock
 * that several groups use would need that, and so passes, unless all groups have the same time.
 */
final class LocalGuards extends GuardedValuations {
    private final TimeGroups groups;
    private final LocalZones zones;
    private final Dbm scratch;
    private Dbm source;
    private boolean isSynchronous;

    LocalGuards(SymbolicSemantics semantics, TimeGroups groups, LocalZones zones) {
        super(semantics);
        this.groups = groups;
        this.zones = zones;
        scratch = Dbm.zero(zones.dimension());
        source = scratch;
    }

    /** @param synchronous whether all reference clocks of the zone are equal */
    void start(Dbm zone, boolean synchronous) {
        source = zone;
        isSynchronous = synchronous;
        constraints().clear();
    }

    /** The reference clock at which to test a constraint on one clock, or {@link TimeGroups#NONE}. */
    private int referenceFor(int left, int right) {
        int owner = isSynchronous || left == right ? 0 : groups.ownerOf(Math.max(left, right));
        return owner == TimeGroups.NONE ? owner : zones.referenceOf(owner);
    }

    @Override
    protected boolean admits(int left, int right, int bound) {
        int reference = referenceFor(left, right);
        return reference == TimeGroups.NONE
                || source.admits(left == 0 ? reference : left, right == 0 ? reference : right, bound);
    }

    @Override
    public boolean isSatisfiable() {
        scratch.set(source);
        for (int at = 0; at < constraints().size(); at++) {
            int left = constraints().left(at);
            int right = constraints().right(at);
            int reference = referenceFor(left, right);
            if (reference != TimeGroups.NONE
                    && !scratch.constrain(
                            left == 0 ? reference : left,
                            right == 0 ? reference : right,
                            constraints().bound(at))) {
                return false;
            }
        }
        return true;
    }
}
