package org.dcdd.semantics.stubborn;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.semantics.symbolic.ActionEnumerator;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.semantics.symbolic.DiscreteStep;
import org.dcdd.semantics.symbolic.GuardedZone;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** The actions whose guards some valuation of a symbolic state satisfies, in the order of their numbers. */
final class EnabledActions {
    /** The edges that occur in some action. */
    final BitSet edgesInUse = new BitSet();

    private final Network network;
    private final GuardedZone guarded;
    private final ActionEnumerator enumerator;
    private final DelayConstraints target;
    private final EvaluationContext context;
    private final Runnable add = this::add;
    private final List<CompiledEdge> allEdges = new ArrayList<>();
    private final IntArrayList ends = new IntArrayList();
    private final BitSet guardHoldsThroughout = new BitSet();
    private final List<CompiledEdge> edges = new ArrayList<>();
    private final Constraints onArrival = new Constraints();
    private int[] discrete = {};
    private Dbm zone = Dbm.zero(1);
    private Constraints invariant = new Constraints();

    EnabledActions(SymbolicSemantics semantics, GuardedZone guarded) {
        this.network = semantics.network();
        this.guarded = guarded;
        this.enumerator = new ActionEnumerator(semantics, guarded);
        this.target = new DelayConstraints(semantics);
        this.context = new EvaluationContext(network);
    }

    /** @param ofState the invariant, whose upper bounds extrapolation may have removed from the zone */
    void list(int[] source, Dbm from, Constraints ofState) {
        discrete = source;
        zone = from;
        invariant = ofState;
        allEdges.clear();
        ends.clear();
        edgesInUse.clear();
        guarded.start(zone);
        enumerator.forEach(discrete, add);
    }

    private void add() {
        guardHoldsThroughout.set(ends.size(), holdThroughout(guarded.constraints()));
        for (int at = 0; at < enumerator.edges().size(); at++) {
            allEdges.add(enumerator.edges().get(at));
            edgesInUse.set(enumerator.edges().get(at).number());
        }
        ends.addInt(allEdges.size());
    }

    private boolean holdThroughout(Constraints constraints) {
        for (int at = 0; at < constraints.size(); at++) {
            int left = constraints.left(at);
            int right = constraints.right(at);
            boolean holds = zone.bound(left, right) <= constraints.bound(at);
            for (int known = 0; !holds && known < invariant.size(); known++) {
                holds = invariant.left(known) == left
                        && invariant.right(known) == right
                        && invariant.bound(known) <= constraints.bound(at);
            }
            if (!holds) {
                return false;
            }
        }
        return true;
    }

    int size() {
        return ends.size();
    }

    /** The list is reused. */
    List<CompiledEdge> edgesOf(int action) {
        edges.clear();
        for (int at = action == 0 ? 0 : ends.getInt(action - 1); at < ends.getInt(action); at++) {
            edges.add(allEdges.get(at));
        }
        return edges;
    }

    CompiledEdge firstEdgeOf(int action) {
        return allEdges.get(action == 0 ? 0 : ends.getInt(action - 1));
    }

    /** Whether every valuation of the zone that satisfies the invariant can take the action. */
    boolean isPossibleThroughout(int action) {
        if (!guardHoldsThroughout.get(action)) {
            return false;
        }
        DiscreteStep.take(network, discrete, edgesOf(action), context);
        if (!target.evaluate(context)) {
            return false;
        }
        onArrival.clear();
        DiscreteStep.addAtSource(context.clockUpdates(), target.invariant(), onArrival);
        return holdThroughout(onArrival);
    }
}
