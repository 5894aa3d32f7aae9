package org.dcdd.checker.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.code.Move;
import org.dcdd.model.code.Program;

/**
 * A network's edges by location and by channel or event, so that a state costs only what its locations offer. They are
 * gathered in lists and kept in arrays, which the search reads faster.
 */
final class EdgeIndex {
    private static final Move[] NO_MOVES = {};
    private static final Partner[] NO_PARTNERS = {};
    private static final Partner[][] NO_RULES = {};

    /** The edges with which one process can join on one channel or event, by its location. */
    static final class Partner {
        final int process;
        final boolean weak;
        private final int locationIndex;
        private final Move[][] byLocation;

        private Partner(Network network, int process, List<Move> moves, boolean weak) {
            this.process = process;
            this.weak = weak;
            locationIndex = network.locationIndex(process);
            byLocation = new Move[network.processes().get(process).locations().size()][];
            Arrays.fill(byLocation, NO_MOVES);
            Map<Integer, List<Move>> leaving = new HashMap<>();
            moves.forEach(move -> file(move, move.edge().source(), leaving));
            leaving.forEach((location, here) -> byLocation[location] = here.toArray(NO_MOVES));
        }

        Move[] movesAt(int[] discrete) {
            return byLocation[discrete[locationIndex]];
        }
    }

    /** What can start from one location. A rule is listed under its first strong partner. */
    static final class Offer {
        final Move[] alone;
        final Move[] senders;
        final Move[] urgentSenders;
        final Partner[][] rules;
        final boolean committed;
        final boolean hasInvariant;
        final boolean receives;

        private Offer(Draft draft) {
            alone = draft.alone.toArray(NO_MOVES);
            senders = draft.senders.toArray(NO_MOVES);
            urgentSenders = draft.urgentSenders.toArray(NO_MOVES);
            rules = draft.rules.toArray(NO_RULES);
            committed = draft.location.urgency() == Automaton.Urgency.COMMITTED;
            hasInvariant = !draft.location.invariant().equals(Condition.always());
            receives = draft.receives;
        }
    }

    private static final class Draft {
        final Automaton.Location location;
        final List<Move> alone = new ArrayList<>();
        final List<Move> senders = new ArrayList<>();
        final List<Move> urgentSenders = new ArrayList<>();
        final List<Partner[]> rules = new ArrayList<>();
        boolean receives;

        Draft(Automaton.Location location) {
            this.location = location;
        }
    }

    private record Key(int process, int channelOrEvent) {}

    final Network network;
    final boolean hasUrgentChannels;
    final boolean hasCommittedLocations;
    final Partner[][] rulesWithoutStrongPartner;

    private final Offer[][] offers;
    private final Partner[][] receivers;
    private final int firstLocation;

    EdgeIndex(Program program) {
        network = program.network();
        firstLocation = network.locationIndex(0);
        hasUrgentChannels = network.channels().stream().anyMatch(Network.Channel::urgent);
        Draft[][] drafts = network.processes().stream()
                .map(process -> process.locations().stream().map(Draft::new).toArray(Draft[]::new))
                .toArray(Draft[][]::new);
        Map<Key, List<Move>> onEvent = new HashMap<>();
        Map<Key, List<Move>> receiving = new LinkedHashMap<>();
        for (int process = 0; process < drafts.length; process++) {
            for (Move move : program.moves(process)) {
                fileMove(move, drafts[process][move.edge().source()], onEvent, receiving);
            }
        }
        receivers = byChannel(receiving);
        List<Partner[]> unanchored = new ArrayList<>();
        for (Network.SyncRule rule : network.rules()) {
            fileRule(partnersOf(rule, onEvent), drafts, unanchored);
        }
        rulesWithoutStrongPartner = unanchored.toArray(NO_RULES);
        offers = Arrays.stream(drafts)
                .map(process -> Arrays.stream(process).map(Offer::new).toArray(Offer[]::new))
                .toArray(Offer[][]::new);
        hasCommittedLocations = Arrays.stream(offers).flatMap(Arrays::stream).anyMatch(offer -> offer.committed);
    }

    private static <K, T> void file(T item, K key, Map<K, List<T>> lists) {
        lists.computeIfAbsent(key, unused -> new ArrayList<>()).add(item);
    }

    private void fileMove(Move move, Draft source, Map<Key, List<Move>> onEvent, Map<Key, List<Move>> receiving) {
        if (move.edge().sync() instanceof Automaton.Sync.Event event) {
            file(move, new Key(move.process(), event.event()), onEvent);
        } else if (!(move.edge().sync() instanceof Automaton.Sync.OnChannel sync)) {
            source.alone.add(move);
        } else if (sync.sends()) {
            source.senders.add(move);
            if (network.channels().get(sync.channel().base()).urgent()) {
                source.urgentSenders.add(move);
            }
        } else {
            source.receives = true;
            for (int channel : sync.channel().candidates()) {
                file(move, new Key(move.process(), channel), receiving);
            }
        }
    }

    private Partner[][] byChannel(Map<Key, List<Move>> receiving) {
        Map<Integer, List<Partner>> partners = new HashMap<>();
        receiving.forEach(
                (key, moves) -> file(new Partner(network, key.process(), moves, true), key.channelOrEvent(), partners));
        Partner[][] table = new Partner[network.channels().size()][];
        Arrays.setAll(
                table, channel -> partners.getOrDefault(channel, List.of()).toArray(NO_PARTNERS));
        return table;
    }

    private Partner[] partnersOf(Network.SyncRule rule, Map<Key, List<Move>> onEvent) {
        return rule.parties().stream()
                .map(party -> new Partner(
                        network,
                        party.process(),
                        onEvent.getOrDefault(new Key(party.process(), party.event()), List.of()),
                        party.weak()))
                .toArray(Partner[]::new);
    }

    private static void fileRule(Partner[] rule, Draft[][] drafts, List<Partner[]> unanchored) {
        Partner anchor =
                Arrays.stream(rule).filter(partner -> !partner.weak).findFirst().orElse(null);
        if (anchor == null) {
            unanchored.add(rule);
            return;
        }
        for (int location = 0; location < anchor.byLocation.length; location++) {
            if (anchor.byLocation[location].length > 0) {
                drafts[anchor.process][location].rules.add(rule);
            }
        }
    }

    int processCount() {
        return offers.length;
    }

    Offer offer(int process, int[] discrete) {
        return offers[process][discrete[firstLocation + process]];
    }

    /** The processes that may receive on a channel, in the order of the system line. */
    Partner[] receivers(int channel) {
        return receivers[channel];
    }
}
