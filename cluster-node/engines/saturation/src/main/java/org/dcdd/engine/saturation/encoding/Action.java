package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dcdd.model.Automaton.Sync;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;

/**
 * A synchronisation, or a process that moves alone. Each participant takes one of its edges, and their updates run in
 * list order. On a channel, the first participant is the sender, and has one edge.
 */
record Action(Form form, int channel, List<Participant> participants) {
    /** Stands for a choice of edge that is not fixed: the event itself tries all. */
    static final int FREE = -1;

    /** An action with at most this many combinations of edges becomes one event for each combination. */
    private static final int MAX_SEPARATE_EVENTS = 16;

    private static final int MAX_ACTIONS = 1_000_000;

    /** How the participants synchronise. */
    enum Form {
        /** By a TChecker synchronisation rule, or not at all. */
        RULE,
        HANDSHAKE,
        BROADCAST,
        /** A sender without any receiver. It never moves, but its guard may fault. */
        NO_RECEIVER
    }

    /** A process and the edges it may take. An optional participant has one more choice: not to move. */
    record Participant(int process, List<CompiledEdge> edges, boolean optional) {
        static Participant of(CompiledEdge edge) {
            return new Participant(edge.process(), List.of(edge), false);
        }

        int choices() {
            return edges.size() + (optional ? 1 : 0);
        }

        Optional<CompiledEdge> edge(int choice) {
            return choice < edges.size() ? Optional.of(edges.get(choice)) : Optional.empty();
        }
    }

    private double combinations() {
        return participants.stream().mapToDouble(Participant::choices).reduce(1, (one, other) -> one * other);
    }

    /** Tells whether the action becomes a single event, which tries the participants' choices itself. */
    boolean hasFreeChoices() {
        long choosing = participants.stream().filter(each -> each.choices() > 1).count();
        return combinations() > MAX_SEPARATE_EVENTS && choosing > 1;
    }

    /** Returns the participants' choices for each event that the action becomes. */
    List<List<Integer>> variants() {
        if (hasFreeChoices()) {
            return List.of(ImmutableLists.map(participants, participant -> participant.choices() > 1 ? FREE : 0));
        }
        return ImmutableLists.tabulate((int) combinations(), this::combination);
    }

    private List<Integer> combination(int number) {
        List<Integer> choices = new ArrayList<>();
        int rest = number;
        for (Participant participant : participants) {
            choices.add(rest % participant.choices());
            rest /= participant.choices();
        }
        return choices;
    }

    /** Lists the actions of a network, or throws {@link UnsuitableException} if there are too many. */
    static List<Action> allOf(CompiledNetwork compiled) {
        Network network = compiled.network();
        List<CompiledEdge> allEdges = compiled.edges();
        Map<List<Integer>, List<CompiledEdge>> onEvent = new HashMap<>();
        Map<Integer, SortedMap<Integer, List<CompiledEdge>>> receivers = new HashMap<>();
        for (CompiledEdge edge : allEdges) {
            if (edge.declared().sync() instanceof Sync.Event event) {
                onEvent.computeIfAbsent(List.of(edge.process(), event.event()), unused -> new ArrayList<>())
                        .add(edge);
            } else if (edge.declared().sync() instanceof Sync.OnChannel sync && !sync.sends()) {
                for (int channel : sync.channel().candidates()) {
                    receivers
                            .computeIfAbsent(channel, unused -> new TreeMap<>())
                            .computeIfAbsent(edge.process(), unused -> new ArrayList<>())
                            .add(edge);
                }
            }
        }
        List<Action> actions = new ArrayList<>();
        for (CompiledEdge edge : allEdges) {
            if (edge.declared().sync() instanceof Sync.Alone) {
                actions.add(new Action(Form.RULE, CompiledEdge.NO_CHANNEL, List.of(Participant.of(edge))));
            } else if (edge.declared().sync() instanceof Sync.OnChannel sync && sync.sends()) {
                for (int channel : sync.channel().candidates()) {
                    actions.addAll(sending(edge, channel, network, receivers.getOrDefault(channel, new TreeMap<>())));
                    if (actions.size() > MAX_ACTIONS) {
                        throw new UnsuitableException("its edges synchronise in more than " + MAX_ACTIONS + " ways");
                    }
                }
            }
        }
        for (Network.SyncRule rule : network.rules()) {
            List<Participant> participants = ImmutableLists.map(rule.participants(), party -> {
                List<CompiledEdge> edges = onEvent.getOrDefault(List.of(party.process(), party.event()), List.of());
                return new Participant(party.process(), edges, party.weak());
            });
            actions.add(new Action(Form.RULE, CompiledEdge.NO_CHANNEL, participants));
        }
        return actions;
    }

    private static List<Action> sending(
            CompiledEdge sender, int channel, Network network, Map<Integer, List<CompiledEdge>> receivers) {
        boolean broadcast = network.channels().get(channel).broadcast();
        List<Participant> others = receivers.entrySet().stream()
                .filter(edges -> edges.getKey() != sender.process())
                .map(edges -> new Participant(edges.getKey(), edges.getValue(), broadcast))
                .toList();
        Participant first = Participant.of(sender);
        if (broadcast || others.isEmpty()) {
            List<Participant> all =
                    Stream.concat(Stream.of(first), others.stream()).toList();
            return List.of(new Action(broadcast ? Form.BROADCAST : Form.NO_RECEIVER, channel, all));
        }
        return ImmutableLists.map(others, other -> new Action(Form.HANDSHAKE, channel, List.of(first, other)));
    }
}
