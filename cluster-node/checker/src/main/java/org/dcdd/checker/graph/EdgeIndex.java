package org.dcdd.checker.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.code.Move;
import org.dcdd.model.code.Program;

/** A network's edges by location and by channel or event, so that a state costs only what its locations offer. */
final class EdgeIndex {
    private static final Move[] NO_MOVES = {};

    /** The edges with which one process can join on one channel or event, by its location. */
    record Partner(int process, int locationIndex, List<Move[]> byLocation, boolean weak) {
        Move[] movesAt(int[] discrete) {
            return byLocation.get(discrete[locationIndex]);
        }
    }

    /** What can start from one location. A rule is listed under its first strong partner. */
    static final class Offer {
        final List<Move> alone = new ArrayList<>();
        final List<Move> senders = new ArrayList<>();
        final List<Move> urgentSenders = new ArrayList<>();
        final List<List<Partner>> rules = new ArrayList<>();
        final Automaton.Urgency urgency;
        final boolean hasInvariant;
        boolean receives;

        Offer(Automaton.Location location) {
            urgency = location.urgency();
            hasInvariant = !location.invariant().equals(Condition.always());
        }
    }

    private record Key(int process, int channelOrEvent) {}

    final Network network;
    final boolean hasUrgentChannels;
    final List<List<Partner>> rulesWithoutStrongPartner = new ArrayList<>();
    private final Offer[][] offers;
    private final List<List<Partner>> receivers = new ArrayList<>();
    private final int firstLocation;

    EdgeIndex(Program program) {
        network = program.network();
        firstLocation = network.locationIndex(0);
        hasUrgentChannels = network.channels().stream().anyMatch(Network.Channel::urgent);
        offers = network.processes().stream()
                .map(process -> process.locations().stream().map(Offer::new).toArray(Offer[]::new))
                .toArray(Offer[][]::new);
        Map<Key, List<Move>> onEvent = new HashMap<>();
        Map<Key, List<Move>> receiving = new LinkedHashMap<>();
        for (int process = 0; process < offers.length; process++) {
            program.moves(process).forEach(move -> file(move, onEvent, receiving));
        }
        network.channels().forEach(channel -> receivers.add(new ArrayList<>()));
        receiving.forEach((key, moves) -> receivers.get(key.channelOrEvent()).add(partner(key.process(), moves, true)));
        for (Network.SyncRule rule : network.rules()) {
            file(rule.parties().stream()
                    .map(party -> partner(
                            party.process(),
                            onEvent.getOrDefault(new Key(party.process(), party.event()), List.of()),
                            party.weak()))
                    .toList());
        }
    }

    private void file(Move move, Map<Key, List<Move>> onEvent, Map<Key, List<Move>> receiving) {
        Offer offer = offers[move.process()][move.edge().source()];
        if (move.edge().sync() instanceof Automaton.Sync.Event event) {
            onEvent.computeIfAbsent(new Key(move.process(), event.event()), unused -> new ArrayList<>())
                    .add(move);
        } else if (!(move.edge().sync() instanceof Automaton.Sync.OnChannel sync)) {
            offer.alone.add(move);
        } else if (sync.sends()) {
            offer.senders.add(move);
            if (network.channels().get(sync.channel().base()).urgent()) {
                offer.urgentSenders.add(move);
            }
        } else {
            offer.receives = true;
            for (int channel : sync.channel().candidates()) {
                receiving
                        .computeIfAbsent(new Key(move.process(), channel), unused -> new ArrayList<>())
                        .add(move);
            }
        }
    }

    private void file(List<Partner> rule) {
        Partner anchor =
                rule.stream().filter(partner -> !partner.weak()).findFirst().orElse(null);
        if (anchor == null) {
            rulesWithoutStrongPartner.add(rule);
            return;
        }
        for (int location = 0; location < anchor.byLocation().size(); location++) {
            if (anchor.byLocation().get(location).length > 0) {
                offers[anchor.process()][location].rules.add(rule);
            }
        }
    }

    private Partner partner(int process, List<Move> moves, boolean weak) {
        List<Move[]> byLocation = new ArrayList<>(Collections.nCopies(offers[process].length, NO_MOVES));
        moves.stream()
                .collect(Collectors.groupingBy(move -> move.edge().source()))
                .forEach((location, here) -> byLocation.set(location, here.toArray(NO_MOVES)));
        return new Partner(process, firstLocation + process, byLocation, weak);
    }

    int processCount() {
        return offers.length;
    }

    Offer offer(int process, int[] discrete) {
        return offers[process][discrete[firstLocation + process]];
    }

    /** The processes that may receive on a channel, in the order of the system line. */
    List<Partner> receivers(int channel) {
        return receivers.get(channel);
    }
}
