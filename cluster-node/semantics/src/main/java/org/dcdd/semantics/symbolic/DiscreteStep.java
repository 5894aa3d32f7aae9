package org.dcdd.semantics.symbolic;

import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.model.Network;
import org.dcdd.model.code.ClockUpdates;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;

/** The part of a transition that does not depend on how clock values are represented. */
public final class DiscreteStep {
    private DiscreteStep() {}

    /** Runs the updates and moves the processes. The context then has the target state and the clock updates. */
    public static void take(Network network, int[] source, List<CompiledEdge> edges, EvaluationContext target) {
        target.load(source);
        for (int at = 0; at < edges.size(); at++) {
            CompiledEdge edge = edges.get(at);
            edge.update(target);
            target.state()[network.locationIndex(edge.process())] =
                    edge.declared().target();
        }
        target.forgetMetaValues();
    }

    /** Translates constraints on the clocks after the updates into constraints before them, and adds those. */
    public static void addAtSource(ClockUpdates updates, Constraints onArrival, Constraints region) {
        for (int index = 0; index < onArrival.size(); index++) {
            int left = onArrival.left(index);
            int right = onArrival.right(index);
            int bound = onArrival.bound(index);
            for (int at = updates.size() - 1; at >= 0; at--) {
                if (left == updates.clock(at)) {
                    left = updates.source(at);
                    bound = Bounds.add(bound, Bounds.atMost(-updates.offset(at)));
                }
                if (right == updates.clock(at)) {
                    right = updates.source(at);
                    bound = Bounds.add(bound, Bounds.atMost(updates.offset(at)));
                }
            }
            region.add(left, right, bound);
        }
    }

    public static List<SymbolicStep.Assignment> assignments(ClockUpdates updates) {
        return IntStream.range(0, updates.size())
                .mapToObj(at -> new SymbolicStep.Assignment(updates.clock(at), updates.source(at), updates.offset(at)))
                .toList();
    }
}
