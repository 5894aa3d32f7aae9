package org.dcdd.engine.zones.search;

import org.dcdd.diagram.store.ZonePool;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ZoneNormaliser;
import org.dcdd.semantics.symbolic.StateTable;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.ZoneSignature;

/** A reusable view of a state and zone. It unpacks them lazily: numbers or signatures decide most comparisons. */
final class CandidateZone {
    private final ZoneNormaliser normaliser;

    private final StateTable states;
    private final ZonePool pool;
    private final int[] discrete;
    private final Dbm matrix;
    private final ZoneSignature signature;
    private int state;
    private int zone;
    private int localZone = ZonePool.NONE;
    private boolean hasDiscrete;
    private boolean hasMatrix;
    private boolean hasNormaliser;
    private boolean hasSignature;

    CandidateZone(StateTable states, ZonePool pool, Abstraction abstraction) {
        this.states = states;
        this.pool = pool;
        this.normaliser = new ZoneNormaliser(abstraction);
        this.discrete = new int[states.stateLength()];
        this.matrix = Dbm.zero(abstraction.dimension());
        this.signature = new ZoneSignature(abstraction.dimension());
    }

    void set(int newState, int newZone) {
        state = newState;
        zone = newZone;
        hasDiscrete = false;
        hasMatrix = false;
        hasNormaliser = false;
        hasSignature = false;
    }

    /** Only a search with local time has local zones, and it must set one before the candidate is added to an index. */
    void setLocalZone(int number) {
        localZone = number;
    }

    int localZone() {
        return localZone;
    }

    int state() {
        return state;
    }

    /** The zone's number in the pool. */
    int zone() {
        return zone;
    }

    int[] discrete() {
        if (!hasDiscrete) {
            hasDiscrete = true;
            states.read(state, discrete);
        }
        return discrete;
    }

    Dbm matrix() {
        if (!hasMatrix) {
            hasMatrix = true;
            pool.read(zone, matrix);
        }
        return matrix;
    }

    boolean isUnconstrained() {
        return pool.isUnconstrained(zone);
    }

    /** The normaliser, set to this state's clock bounds. */
    ZoneNormaliser normaliser() {
        if (!hasNormaliser) {
            hasNormaliser = true;
            normaliser.selectState(discrete());
        }
        return normaliser;
    }

    ZoneSignature signature() {
        if (!hasSignature) {
            hasSignature = true;
            signature.set(matrix(), normaliser().bounds());
        }
        return signature;
    }
}
