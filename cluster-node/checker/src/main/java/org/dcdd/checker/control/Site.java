package org.dcdd.checker.control;

import org.dcdd.diagram.memory.Batch;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Past;

/** What a control state allows of time. Nobody changes its invariant. */
public record Site(Constraints invariant, boolean delays) {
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
            Past.undoDelay(zone);
            zone.constrain(invariant);
        }
        return true;
    }

    public void writeTo(Batch out) {
        out.writeConstraints(invariant);
        out.writeBoolean(delays);
    }

    public static Site readFrom(Batch in) {
        return new Site(in.readConstraints(), in.readBoolean());
    }
}
