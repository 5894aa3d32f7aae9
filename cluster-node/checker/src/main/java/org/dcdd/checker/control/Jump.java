package org.dcdd.checker.control;

import java.util.List;
import org.dcdd.checker.graph.Step;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Past;

/** What an edge of the control graph does with the clocks. Nobody changes its guard. */
public record Jump(Constraints guard, List<Step.Assignment> assignments) {
    /** Turns a zone into the valuations from which the edge leads into it, and tells whether there are any. */
    public boolean undo(Dbm zone) {
        for (int at = assignments.size() - 1; at >= 0; at--) {
            Step.Assignment assignment = assignments.get(at);
            if (!Past.undoAssignment(zone, assignment.clock(), assignment.source(), assignment.offset())) {
                return false;
            }
        }
        return zone.constrain(guard);
    }

    public void writeTo(Batch out) {
        out.writeConstraints(guard);
        out.writeList(assignments, each -> out.writeInts(new int[] {each.clock(), each.source(), each.offset()}));
    }

    public static Jump readFrom(Batch in) {
        return new Jump(
                in.readConstraints(), in.readList(() -> new Step.Assignment(in.readInt(), in.readInt(), in.readInt())));
    }
}
