package org.dcdd.engine.backward.controlgraph;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.PreImages;

/** What a control state allows of time. Nobody changes its invariant. */
public record StateInvariant(Constraints invariant, boolean delays) {
    /** The valuations that satisfy the invariant. A state of the graph has some. */
    public Dbm zone(int dimension) {
        Dbm zone = Dbm.unconstrained(dimension);
        zone.constrain(invariant);
        return zone;
    }

    /** Turns a zone into the valuations that can wait here until they are in it, and tells whether there are any. */
    public boolean undoWaiting(Dbm zone) {
        if (!zone.constrain(invariant)) {
            return false;
        }
        if (delays) {
            PreImages.undoDelay(zone);
            zone.constrain(invariant);
        }
        return true;
    }

    public void writeTo(WordBuffer out) {
        out.writeConstraints(invariant);
        out.writeBoolean(delays);
    }

    public static StateInvariant readFrom(WordBuffer in) {
        return new StateInvariant(in.readConstraints(), in.readBoolean());
    }
}
