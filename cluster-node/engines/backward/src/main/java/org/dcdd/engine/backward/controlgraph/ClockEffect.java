package org.dcdd.engine.backward.controlgraph;

import java.util.List;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.PreImages;

/** The clock guard and the clock assignments of a control-graph edge. The guard must not be modified. */
public record ClockEffect(Constraints guard, List<SymbolicStep.Assignment> assignments) {
    /** Replaces a zone with its pre-image under this edge, and tells whether that is non-empty. */
    public boolean undo(Dbm zone) {
        for (int at = assignments.size() - 1; at >= 0; at--) {
            SymbolicStep.Assignment assignment = assignments.get(at);
            if (!PreImages.undoAssignment(zone, assignment.clock(), assignment.source(), assignment.offset())) {
                return false;
            }
        }
        return zone.constrain(guard);
    }

    public void writeTo(WordBuffer out) {
        out.writeConstraints(guard);
        out.writeList(assignments, each -> out.writeInts(new int[] {each.clock(), each.source(), each.offset()}));
    }

    public static ClockEffect readFrom(WordBuffer in) {
        return new ClockEffect(
                in.readConstraints(),
                in.readList(() -> new SymbolicStep.Assignment(in.readInt(), in.readInt(), in.readInt())));
    }
}
