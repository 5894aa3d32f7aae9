package org.dcdd.engine.backward.controlgraph;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.PreImages;

/** The clock invariant of a control state, which must not be modified, and whether time may pass there. */
public record StateInvariant(Constraints invariant, boolean delays) {
    /** Returns the invariant as a new zone. It is non-empty for every state of the graph. */
    public Dbm zone(int dimension) {
        Dbm zone = Dbm.unconstrained(dimension);
        zone.constrain(invariant);
        return zone;
    }

    /** Replaces a zone with the valuations that can delay into it here, and tells whether there are any. */
    public boolean undoDelay(Dbm zone) {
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
