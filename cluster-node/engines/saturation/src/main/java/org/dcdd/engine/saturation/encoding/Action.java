package org.dcdd.engine.saturation.encoding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
            return List.of(participants.stream()
                    .map(participant -> participant.choices() > 1 ? FREE : 0)
                    .toList());
        }
        return IntStream.range(0, (int) combinations())
                .mapToObj(this::combination)
                .toList();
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
        List<CompiledEdge> allEdges = IntStream.range(0, network.processes().size())
                .mapToObj(compiled::moves)
                .flatMap(List::stream)
                .toList();
        Map<List<Integer>, List<CompiledEdge>> onEvent = new HashMap<>();
        Map<Integer, SortedMap<Integer, List<CompiledEdge>>> receivers = new HashMap<>();
        for (CompiledEdge edge : allEdges) {
            if (edge.edge().sync() instanceof Sync.Event event) {
                onEvent.computeIfAbsent(List.of(edge.process(), event.event()), unused -> new ArrayList<>())
                        .add(edge);
            } else if (edge.edge().sync() instanceof Sync.OnChannel sync && !sync.sends()) {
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
            if (edge.edge().sync() instanceof Sync.Alone) {
                actions.add(new Action(Form.RULE, CompiledEdge.NO_CHANNEL, List.of(Participant.of(edge))));
            } else if (edge.edge().sync() instanceof Sync.OnChannel sync && sync.sends()) {
                for (int channel : sync.channel().candidates()) {
                    addSending(edge, channel, network, receivers.getOrDefault(channel, new TreeMap<>()), actions);
                }
            }
        }
        for (Network.SyncRule rule : network.rules()) {
            List<Participant> participants = rule.parties().stream()
                    .map(participant -> new Participant(
                            participant.process(),
                            onEvent.getOrDefault(List.of(participant.process(), participant.event()), List.of()),
                            participant.weak()))
                    .toList();
            actions.add(new Action(Form.RULE, CompiledEdge.NO_CHANNEL, participants));
        }
        return actions;
    }

    private static void addSending(
            CompiledEdge sender,
            int channel,
            Network network,
            Map<Integer, List<CompiledEdge>> receivers,
            List<Action> actions) {
        boolean broadcast = network.channels().get(channel).broadcast();
        List<Participant> others = receivers.entrySet().stream()
                .filter(edges -> edges.getKey() != sender.process())
                .map(edges -> new Participant(edges.getKey(), edges.getValue(), broadcast))
                .toList();
        if (broadcast || others.isEmpty()) {
            List<Participant> participants = Stream.concat(Stream.of(Participant.of(sender)), others.stream())
                    .toList();
            actions.add(new Action(broadcast ? Form.BROADCAST : Form.NO_RECEIVER, channel, participants));
        } else {
            others.forEach(
                    other -> actions.add(new Action(Form.HANDSHAKE, channel, List.of(Participant.of(sender), other))));
        }
        if (actions.size() > MAX_ACTIONS) {
            throw new UnsuitableException("its edges synchronise in more than " + MAX_ACTIONS + " ways");
        }
    }
}
