package org.dcdd.semantics.stubborn;

import java.util.BitSet;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.semantics.symbolic.GuardedZone;
import org.dcdd.zone.Dbm;

/**
 * Closes a set of <em>required</em> edges in one symbolic state where time stands still. In any run without delay, the
 * first action with a required edge is then enabled in that state already, and commutes with all actions before it.
 * This holds for each valuation, since an action that only some can take counts as enabled.
 */
final class EdgeClosure {
    final BitSet required = new BitSet();

    private final Network network;
    private final EdgeDependencies dependencies;
    private final InstantGraph graph;
    private final EnabledActions actions;
    private final GuardedZone guarded;
    private final EvaluationContext context;
    private final BitSet handled = new BitSet();

    /** By edge, those that its process can reach after it without delay. It is valid for the edges in the next set. */
    private final BitSet[] reachable;

    private final BitSet hasReachable = new BitSet();
    private final BitSet seen = new BitSet();
    private final IntArrayList pending = new IntArrayList();
    private Dbm zone = Dbm.zero(1);
    private boolean committed;
    private long work;

    EdgeClosure(
            PartialOrderReduction reduction, EnabledActions actions, GuardedZone guarded, EvaluationContext context) {
        this.network = reduction.semantics.network();
        this.dependencies = reduction.analysis().dependencies();
        this.graph = reduction.analysis().graph();
        this.actions = actions;
        this.guarded = guarded;
        this.context = context;
        this.reachable = Stream.generate(() -> new BitSet(0))
                .limit(reduction.semantics.compiled().edgeCount())
                .toArray(BitSet[]::new);
    }

    /** Goes to the state of the context and the listed actions. */
    void setState(Dbm newZone, boolean hasCommittedProcess) {
        zone = newZone;
        committed = hasCommittedProcess;
        hasReachable.clear();
    }

    void clear() {
        required.clear();
        handled.clear();
    }

    private CompiledEdge[] current(int process) {
        return graph.outgoing(process, context.state()[network.locationIndex(process)]);
    }

    /** The process then stays in its location until a required edge is taken. */
    void requireEdgesOf(int process) {
        for (CompiledEdge edge : current(process)) {
            required.set(edge.number());
        }
    }

    /** Returns false if no proper subset of the actions will do. */
    boolean close() {
        for (boolean grew = true; grew; ) {
            grew = false;
            for (int process = 0; process < network.processes().size(); process++) {
                for (CompiledEdge edge : current(process)) {
                    work++;
                    if (!handled.get(edge.number())
                            && (required.get(edge.number())
                                    || reachableAfter(edge).intersects(required))) {
                        if (!handle(edge)) {
                            return false;
                        }
                        grew = true;
                    }
                }
            }
        }
        return true;
    }

    private boolean handle(CompiledEdge edge) {
        required.set(edge.number());
        handled.set(edge.number());
        if (graph.mustWait(edge, zone) && !dependencies.enablingMayFault.get(edge.number())) {
            if (edge.declared().sync() instanceof Automaton.Sync.Event) {
                required.or(dependencies.of(edge).partners());
            }
            return true;
        }
        EdgeDependencies.Relations relations = dependencies.of(edge);
        if (actions.edgesInUse.get(edge.number())) {
            requireEdgesOf(edge.process());
            required.or(relations.dependents());
            // An action that begins a committed sequence disables all others.
            return committed || !dependencies.enterCommitted.get(edge.number());
        }
        required.or(relations.enablers());
        guarded.start(zone);
        if (edge.guard(context, guarded) || relations.isAlwaysLinked()) {
            required.or(relations.partners());
        }
        return true;
    }

    private BitSet reachableAfter(CompiledEdge first) {
        BitSet found = reachable[first.number()];
        if (hasReachable.get(first.number())) {
            return found;
        }
        hasReachable.set(first.number());
        found.clear();
        seen.clear();
        visit(first.declared().target());
        while (!pending.isEmpty()) {
            for (CompiledEdge edge : graph.outgoing(first.process(), pending.popInt())) {
                work++;
                boolean waits = graph.mustWaitAfter(first, edge, zone);
                // A guard is evaluated, and so may fault, even if its edge must wait.
                if (!waits || dependencies.enablingMayFault.get(edge.number())) {
                    found.set(edge.number());
                }
                if (!waits) {
                    visit(edge.declared().target());
                }
            }
        }
        return found;
    }

    private void visit(int location) {
        if (!seen.get(location)) {
            seen.set(location);
            pending.pushInt(location);
        }
    }

    /** The number of edges looked at since the last call. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }
}
