package org.dcdd.checker.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.Automaton;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.Machine;
import org.dcdd.model.code.Move;
import org.dcdd.zone.Constraints;

/**
 * Enumerates the combinations of edges whose guards a zone may satisfy, priorities aside. Guards are evaluated only for
 * edges that could take part, in the order of the participants.
 */
final class Actions {
    /** The participants of the current action, in the order in which their updates run. */
    final List<Move> moves = new ArrayList<>();

    /** The channel of the current action, or {@link Move#NO_CHANNEL}. */
    int channel;

    private final EdgeIndex index;
    private final Machine machine;
    private final GuardedZone guarded;
    private final int[] discrete;
    private Runnable handler = () -> {};
    private boolean committed;

    Actions(EdgeIndex index, GuardedZone guarded) {
        this.index = index;
        this.guarded = guarded;
        this.machine = new Machine(index.network);
        this.discrete = machine.state();
    }

    /** Runs the handler for each action, while {@link #moves} and the guarded zone describe it. */
    void forEach(int[] source, Runnable onAction) {
        handler = onAction;
        machine.load(source);
        moves.clear();
        committed = false;
        boolean committedReceives = false;
        for (int process = 0; process < index.processCount(); process++) {
            if (isCommitted(process)) {
                committed = true;
                committedReceives |= index.offer(process, discrete).receives;
            }
        }
        for (int process = 0; process < index.processCount(); process++) {
            EdgeIndex.Offer offer = index.offer(process, discrete);
            channel = Move.NO_CHANNEL;
            boolean mayLead = !committed || isCommitted(process);
            for (int at = 0; at < offer.alone.size() && mayLead; at++) {
                if (join(offer.alone.get(at), Move.NO_CHANNEL)) {
                    handler.run();
                    leave(0);
                }
            }
            rules(offer.rules);
            for (int at = 0; at < offer.senders.size() && (mayLead || committedReceives); at++) {
                send(offer.senders.get(at));
            }
        }
        channel = Move.NO_CHANNEL;
        rules(index.rulesWithoutStrongPartner);
    }

    private boolean isCommitted(int process) {
        return index.offer(process, discrete).urgency == Automaton.Urgency.COMMITTED;
    }

    /** Adds an edge to the action if its guard may hold and, if a channel is wanted, it has that one. */
    private boolean join(Move move, int wantedChannel) {
        int mark = guarded.mark();
        try {
            if (move.guard(machine, guarded)
                    && (wantedChannel == Move.NO_CHANNEL || move.channel(machine) == wantedChannel)) {
                moves.add(move);
                return true;
            }
        } catch (ModelFault fault) {
            guarded.rethrowIfReached(fault);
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
            allowed = isCommitted(moves.get(at).process());
        }
        if (allowed && !moves.isEmpty()) {
            handler.run();
        }
    }

    private void rules(List<List<EdgeIndex.Partner>> rules) {
        for (int at = 0; at < rules.size(); at++) {
            if (isOffered(rules.get(at))) {
                combine(rules.get(at), 0);
            }
        }
    }

    private boolean isOffered(List<EdgeIndex.Partner> rule) {
        boolean allowed = !committed;
        for (int at = 0; at < rule.size(); at++) {
            EdgeIndex.Partner partner = rule.get(at);
            if (partner.movesAt(discrete).length > 0) {
                allowed = allowed || isCommitted(partner.process());
            } else if (!partner.weak()) {
                return false;
            }
        }
        return allowed;
    }

    private void combine(List<EdgeIndex.Partner> rule, int position) {
        if (position == rule.size()) {
            finish();
            return;
        }
        Move[] choices = rule.get(position).movesAt(discrete);
        if (choices.length == 0) {
            combine(rule, position + 1);
        }
        int mark = guarded.mark();
        for (Move choice : choices) {
            if (join(choice, Move.NO_CHANNEL)) {
                combine(rule, position + 1);
                leave(mark);
            }
        }
    }

    private void send(Move sender) {
        if (!join(sender, Move.NO_CHANNEL)) {
            return;
        }
        try {
            channel = sender.channel(machine);
        } catch (ModelFault fault) {
            guarded.rethrowIfReached(fault);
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

    private void handshake(Move sender, List<EdgeIndex.Partner> receivers) {
        int mark = guarded.mark();
        for (int at = 0; at < receivers.size(); at++) {
            EdgeIndex.Partner receiver = receivers.get(at);
            if (receiver.process() != sender.process()
                    && (!committed || isCommitted(sender.process()) || isCommitted(receiver.process()))) {
                for (Move choice : receiver.movesAt(discrete)) {
                    if (join(choice, channel)) {
                        handler.run();
                        leave(mark);
                    }
                }
            }
        }
    }

    /** Each receiver joins by one of its enabled edges, and stays behind exactly where it has none. */
    private void broadcast(List<EdgeIndex.Partner> receivers, int from) {
        int position = from;
        while (position < receivers.size()
                && (receivers.get(position).process() == moves.get(0).process()
                        || receivers.get(position).movesAt(discrete).length == 0)) {
            position++;
        }
        if (position == receivers.size()) {
            finish();
            return;
        }
        int next = position + 1;
        int mark = guarded.mark();
        boolean mustJoin = false;
        List<Constraints> clockGuards = null;
        for (Move choice : receivers.get(position).movesAt(discrete)) {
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
