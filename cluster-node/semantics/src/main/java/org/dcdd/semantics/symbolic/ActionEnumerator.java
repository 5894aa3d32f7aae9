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
final class ActionEnumerator {
    /** The edges of the current action, in the order in which their updates run. */
    final List<CompiledEdge> moves = new ArrayList<>();

    /** The channel of the current action, or {@link CompiledEdge#NO_CHANNEL}. */
    int channel;

    /** By process: whether to skip its internal and its sending edges, which symmetry makes redundant. */
    final boolean[] spared;

    private final EdgeIndex index;
    private final EvaluationContext machine;
    private final GuardedZone guarded;
    private final int[] discrete;

    private final boolean[] isCommitted;

    private Runnable handler = () -> {};
    private boolean committed;

    ActionEnumerator(EdgeIndex index, GuardedZone guarded) {
        this.index = index;
        this.guarded = guarded;
        this.machine = new EvaluationContext(index.network);
        this.discrete = machine.state();
        this.isCommitted = new boolean[index.processCount()];
        this.spared = new boolean[index.processCount()];
    }

    /** Runs the handler for each action, while {@link #moves} and the guarded zone describe it. */
    void forEach(int[] source, Runnable onAction) {
        handler = onAction;
        machine.load(source);
        moves.clear();
        committed = false;
        boolean committedReceives = false;
        for (int process = 0; index.hasCommittedLocations && process < isCommitted.length; process++) {
            EdgeIndex.LocationEdges offer = index.offer(process, discrete);
            isCommitted[process] = offer.committed;
            committed |= offer.committed;
            committedReceives |= offer.committed && offer.receives;
        }
        for (int process = 0; process < isCommitted.length; process++) {
            EdgeIndex.LocationEdges offer = index.offer(process, discrete);
            channel = CompiledEdge.NO_CHANNEL;
            boolean mayLead = !spared[process] && (!committed || offer.committed);
            for (int at = 0; at < offer.alone.length && mayLead; at++) {
                if (join(offer.alone[at], CompiledEdge.NO_CHANNEL)) {
                    handler.run();
                    leave(0);
                }
            }
            rules(offer.rules);
            boolean maySend = mayLead || (committedReceives && !spared[process]);
            for (int at = 0; at < offer.senders.length && maySend; at++) {
                send(offer.senders[at]);
            }
        }
        channel = CompiledEdge.NO_CHANNEL;
        rules(index.rulesWithoutStrongPartner);
    }

    /** Adds an edge to the action if its guard may hold and it uses the wanted channel, if one is given. */
    private boolean join(CompiledEdge move, int wantedChannel) {
        int mark = guarded.mark();
        try {
            if (move.guard(machine, guarded)
                    && (wantedChannel == CompiledEdge.NO_CHANNEL || move.channel(machine) == wantedChannel)) {
                moves.add(move);
                return true;
            }
        } catch (ModelFault fault) {
            guarded.faultsHere(fault);
        }
        guarded.restore(mark);
        return false;
    }

    private void leave(int mark) {
        moves.remove(moves.size() - 1);
        guarded.restore(mark);
    }

    private void finish() {
        boolean allowed = !committed;
        for (int at = 0; at < moves.size() && !allowed; at++) {
            allowed = isCommitted[moves.get(at).process()];
        }
        if (allowed && !moves.isEmpty()) {
            handler.run();
        }
    }

    private void rules(EdgeIndex.Partner[][] rules) {
        for (EdgeIndex.Partner[] rule : rules) {
            if (isOffered(rule)) {
                combine(rule, 0);
            }
        }
    }

    private boolean isOffered(EdgeIndex.Partner[] rule) {
        boolean allowed = !committed;
        for (EdgeIndex.Partner partner : rule) {
            if (partner.movesAt(discrete).length > 0) {
                allowed |= isCommitted[partner.process];
            } else if (!partner.weak) {
                return false;
            }
        }
        return allowed;
    }

    private void combine(EdgeIndex.Partner[] rule, int position) {
        if (position == rule.length) {
            finish();
            return;
        }
        CompiledEdge[] choices = rule[position].movesAt(discrete);
        if (choices.length == 0) {
            combine(rule, position + 1);
        }
        int mark = guarded.mark();
        for (CompiledEdge choice : choices) {
            if (join(choice, CompiledEdge.NO_CHANNEL)) {
                combine(rule, position + 1);
                leave(mark);
            }
        }
    }

    private void send(CompiledEdge sender) {
        if (!join(sender, CompiledEdge.NO_CHANNEL)) {
            return;
        }
        try {
            channel = sender.channel(machine);
        } catch (ModelFault fault) {
            guarded.faultsHere(fault);
            leave(0);
            return;
        }
        if (index.network.channels().get(channel).broadcast()) {
            broadcast(index.receivers(channel), 0);
        } else {
            handshake(sender, index.receivers(channel));
        }
        leave(0);
    }

    private void handshake(CompiledEdge sender, EdgeIndex.Partner[] receivers) {
        int mark = guarded.mark();
        for (EdgeIndex.Partner receiver : receivers) {
            if (receiver.process != sender.process()
                    && (!committed || isCommitted[sender.process()] || isCommitted[receiver.process])) {
                for (CompiledEdge choice : receiver.movesAt(discrete)) {
                    if (join(choice, channel)) {
                        handler.run();
                        leave(mark);
                    }
                }
            }
        }
    }

    /** Each receiver joins by one of its enabled edges, and stays behind at the valuations where it has none. */
    private void broadcast(EdgeIndex.Partner[] receivers, int from) {
        int position = from;
        while (position < receivers.length
                && (receivers[position].process == moves.get(0).process()
                        || receivers[position].movesAt(discrete).length == 0)) {
            position++;
        }
        if (position == receivers.length) {
            finish();
            return;
        }
        int next = position + 1;
        int mark = guarded.mark();
        boolean mustJoin = false;
        List<Constraints> clockGuards = null;
        for (CompiledEdge choice : receivers[position].movesAt(discrete)) {
            if (!join(choice, channel)) {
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
            leave(mark);
        }
        if (!mustJoin && clockGuards == null) {
            broadcast(receivers, next);
        } else if (!mustJoin) {
            guarded.outside(requireNonNull(clockGuards), () -> broadcast(receivers, next));
        }
    }
}
