package org.dcdd.semantics.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.zone.Constraints;

/**
 * Enumerates the <em>actions</em> of a symbolic state: single or synchronising edges whose guards the zone may satisfy.
 * Ignores priorities. Evaluates guards only of edges that could take part, in the order of the participants.
 */
public final class ActionEnumerator {
    private final List<CompiledEdge> edges = new ArrayList<>();

    private int channel;

    /** By process: whether to skip its internal and its sending edges, which symmetry makes redundant. */
    final boolean[] skipped;

    private final EdgeIndex index;
    private final EvaluationContext context;
    private final GuardedValuations guarded;
    private final int[] discrete;

    private final boolean[] isCommitted;

    private Runnable handler = () -> {};
    private boolean committed;

    public ActionEnumerator(SymbolicSemantics semantics, GuardedValuations guarded) {
        this.index = semantics.index;
        this.guarded = guarded;
        this.context = new EvaluationContext(index.network);
        this.discrete = context.state();
        this.isCommitted = new boolean[index.processCount()];
        this.skipped = new boolean[index.processCount()];
    }

    /** The edges of the current action, in the order in which their updates run. */
    public List<CompiledEdge> edges() {
        return edges;
    }

    /** The priority of the current action: that of its channel, and then the highest of its processes. */
    public long priority() {
        int ofChannel = channel == CompiledEdge.NO_CHANNEL
                ? index.network.defaultPriority()
                : index.network.channels().get(channel).priority();
        int ofProcess = Integer.MIN_VALUE;
        for (int at = 0; at < edges.size(); at++) {
            ofProcess = Math.max(ofProcess, edges.get(at).automaton().priority());
        }
        return ((long) ofChannel << Integer.SIZE) + ofProcess;
    }

    /** Runs the handler for each action, while {@link #edges} and the guarded valuations describe it. */
    public void forEach(int[] source, Runnable onAction) {
        handler = onAction;
        context.load(source);
        edges.clear();
        committed = false;
        boolean committedReceives = false;
        for (int process = 0; index.hasCommittedLocations && process < isCommitted.length; process++) {
            EdgeIndex.LocationEdges outgoing = index.outgoing(process, discrete);
            isCommitted[process] = outgoing.committed;
            committed |= outgoing.committed;
            committedReceives |= outgoing.committed && outgoing.receives;
        }
        for (int process = 0; process < isCommitted.length; process++) {
            EdgeIndex.LocationEdges outgoing = index.outgoing(process, discrete);
            channel = CompiledEdge.NO_CHANNEL;
            boolean mayStart = !skipped[process] && (!committed || outgoing.committed);
            for (int at = 0; at < outgoing.internal.length && mayStart; at++) {
                if (tryJoin(outgoing.internal[at], CompiledEdge.NO_CHANNEL)) {
                    handler.run();
                    removeLast(0);
                }
            }
            enumerateRules(outgoing.rules);
            boolean maySend = mayStart || (committedReceives && !skipped[process]);
            for (int at = 0; at < outgoing.senders.length && maySend; at++) {
                send(outgoing.senders[at]);
            }
        }
        channel = CompiledEdge.NO_CHANNEL;
        enumerateRules(index.rulesWithoutStrongPartner);
    }

    /** Adds an edge to the action if its guard may hold and it uses the wanted channel, if one is given. */
    private boolean tryJoin(CompiledEdge edge, int wantedChannel) {
        int mark = guarded.mark();
        try {
            if (edge.guard(context, guarded)
                    && (wantedChannel == CompiledEdge.NO_CHANNEL || edge.channel(context) == wantedChannel)) {
                edges.add(edge);
                return true;
            }
        } catch (ModelFault fault) {
            guarded.reportFault(fault);
        }
        guarded.restore(mark);
        return false;
    }

    private void removeLast(int mark) {
        edges.remove(edges.size() - 1);
        guarded.restore(mark);
    }

    private void emitIfAllowed() {
        boolean allowed = !committed;
        for (int at = 0; at < edges.size() && !allowed; at++) {
            allowed = isCommitted[edges.get(at).process()];
        }
        if (allowed && !edges.isEmpty()) {
            handler.run();
        }
    }

    private void enumerateRules(EdgeIndex.Partner[][] rules) {
        for (EdgeIndex.Partner[] rule : rules) {
            if (hasEdgesFor(rule)) {
                combine(rule, 0);
            }
        }
    }

    private boolean hasEdgesFor(EdgeIndex.Partner[] rule) {
        boolean allowed = !committed;
        for (EdgeIndex.Partner partner : rule) {
            if (partner.edgesAt(discrete).length > 0) {
                allowed |= isCommitted[partner.process];
            } else if (!partner.weak) {
                return false;
            }
        }
        return allowed;
    }

    private void combine(EdgeIndex.Partner[] rule, int position) {
        if (position == rule.length) {
            emitIfAllowed();
            return;
        }
        CompiledEdge[] choices = rule[position].edgesAt(discrete);
        if (choices.length == 0) {
            combine(rule, position + 1);
        }
        int mark = guarded.mark();
        for (CompiledEdge choice : choices) {
            if (tryJoin(choice, CompiledEdge.NO_CHANNEL)) {
                combine(rule, position + 1);
                removeLast(mark);
            }
        }
    }

    private void send(CompiledEdge sender) {
        if (!tryJoin(sender, CompiledEdge.NO_CHANNEL)) {
            return;
        }
        try {
            channel = sender.channel(context);
        } catch (ModelFault fault) {
            guarded.reportFault(fault);
            removeLast(0);
            return;
        }
        if (index.network.channels().get(channel).broadcast()) {
            broadcast(index.receivers(channel), 0);
        } else {
            handshake(sender, index.receivers(channel));
        }
        removeLast(0);
    }

    private void handshake(CompiledEdge sender, EdgeIndex.Partner[] receivers) {
        int mark = guarded.mark();
        for (EdgeIndex.Partner receiver : receivers) {
            if (receiver.process != sender.process()
                    && (!committed || isCommitted[sender.process()] || isCommitted[receiver.process])) {
                for (CompiledEdge choice : receiver.edgesAt(discrete)) {
                    if (tryJoin(choice, channel)) {
                        handler.run();
                        removeLast(mark);
                    }
                }
            }
        }
    }

    /** Each receiver joins by one of its enabled edges, and stays behind at the valuations where it has none. */
    private void broadcast(EdgeIndex.Partner[] receivers, int from) {
        int position = from;
        while (position < receivers.length
                && (receivers[position].process == edges.get(0).process()
                        || receivers[position].edgesAt(discrete).length == 0)) {
            position++;
        }
        if (position == receivers.length) {
            emitIfAllowed();
            return;
        }
        int next = position + 1;
        int mark = guarded.mark();
        boolean mustJoin = false;
        List<Constraints> clockGuards = null;
        for (CompiledEdge choice : receivers[position].edgesAt(discrete)) {
            if (!tryJoin(choice, channel)) {
                continue;
            }
            if (guarded.mark() == mark) {
                mustJoin = true;
                broadcast(receivers, next);
            } else if (guarded.isSatisfiable()) {
                clockGuards = clockGuards == null ? new ArrayList<>() : clockGuards;
                clockGuards.add(guarded.constraints.copyFrom(mark));
                broadcast(receivers, next);
            }
            removeLast(mark);
        }
        if (!mustJoin && clockGuards == null) {
            broadcast(receivers, next);
        } else if (!mustJoin) {
            guarded.forEachPieceOutside(requireNonNull(clockGuards), () -> broadcast(receivers, next));
        }
    }
}
