package org.dcdd.checker.search;

import org.dcdd.checker.analysis.Abstraction;
import org.dcdd.checker.analysis.Widener;
import org.dcdd.diagram.store.ZonePool;
import org.dcdd.zone.Dbm;

/**
 * A zone at a discrete state, as it is compared with the others there. Most comparisons are settled by the zones'
 * numbers or their signatures, so nothing is unpacked before it is needed.
 */
final class Contender {
    private final Widener widener;

    private final StateTable states;
    private final ZonePool pool;
    private final int[] discrete;
    private final Dbm matrix;
    private int state;
    private int zone;
    private boolean unpacked;
    private boolean moved;
    private boolean signed;
    private long lacks;
    private long demands;

    Contender(StateTable states, ZonePool pool, Abstraction abstraction) {
        this.states = states;
        this.pool = pool;
        this.widener = new Widener(abstraction);
        this.discrete = new int[states.stateLength()];
        this.matrix = Dbm.zero(abstraction.dimension());
    }

    void become(int newState, int newZone) {
        state = newState;
        zone = newZone;
        unpacked = false;
        moved = false;
        signed = false;
    }

    int state() {
        return state;
    }

    /** Its number in the pool. */
    int zone() {
        return zone;
    }

    int[] discrete() {
        unpack();
        return discrete;
    }

    Dbm matrix() {
        unpack();
        return matrix;
    }

    private void unpack() {
        if (!unpacked) {
            unpacked = true;
            states.read(state, discrete);
            pool.read(zone, matrix);
        }
    }

    /** The comparisons of this state. */
    Widener atState() {
        if (!moved) {
            moved = true;
            widener.moveTo(discrete());
        }
        return widener;
    }

    long lacks() {
        sign();
        return lacks;
    }

    long demands() {
        sign();
        return demands;
    }

    private void sign() {
        if (!signed) {
            signed = true;
            lacks = atState().bounds().lacks(matrix);
            demands = atState().bounds().demands(matrix);
        }
    }
}
