package org.dcdd.semantics.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.model.source.LoadingBudget;
import org.dcdd.model.source.LoadingLimit;

/**
 * Indexes a network's edges by location and by channel or event, so that expanding a state visits only the edges of its
 * locations. The index is built in lists and kept in arrays, which the search reads faster.
 */
final class EdgeIndex {
    private static final int MAX_ROWS_PER_SOURCE = 32;
    private static final CompiledEdge[] NO_EDGES = {};
    private static final Partner[] NO_PARTNERS = {};
    private static final Partner[][] NO_RULES = {};

    /** The edges with which one process can join a synchronisation on one channel or event, by location. */
    static final class Partner {
        final int process;
        final boolean weak;
        private final int locationIndex;
        /** The locations that have such an edge, in ascending order. */
        private final int[] sources;

        /** Whether the table has rows only for the sources, because most locations have no such edge. */
        private final boolean sparse;

        private final CompiledEdge[][] rows;

        private Partner(Network network, int process, List<CompiledEdge> edges, boolean weak) {
            this.process = process;
            this.weak = weak;
            locationIndex = network.locationIndex(process);
            Map<Integer, List<CompiledEdge>> leaving = new TreeMap<>();
            edges.forEach(edge -> addTo(edge, edge.declared().source(), leaving));
            sources = leaving.keySet().stream().mapToInt(Integer::intValue).toArray();
            int locations = network.processes().get(process).locations().size();
            sparse = locations > MAX_ROWS_PER_SOURCE * (sources.length + 1L);
            rows = new CompiledEdge[sparse ? sources.length : locations][];
            Arrays.fill(rows, NO_EDGES);
            leaving.forEach((location, here) -> rows[rowOf(location)] = here.toArray(NO_EDGES));
        }

        private int rowOf(int location) {
            return sparse ? Arrays.binarySearch(sources, location) : location;
        }

        CompiledEdge[] edgesAt(int[] discrete) {
            int row = rowOf(discrete[locationIndex]);
            return row < 0 ? NO_EDGES : rows[row];
        }
    }

    /** The actions that one location can start. A synchronisation rule is listed under its first strong partner. */
    static final class LocationEdges {
        final CompiledEdge[] internal;
        final CompiledEdge[] senders;
        final CompiledEdge[] urgentSenders;
        final Partner[][] rules;
        final boolean committed;
        final boolean hasInvariant;
        final boolean receives;

        private LocationEdges(Builder builder) {
            internal = builder.internal.toArray(NO_EDGES);
            senders = builder.senders.toArray(NO_EDGES);
            urgentSenders = builder.urgentSenders.toArray(NO_EDGES);
            rules = builder.rules.toArray(NO_RULES);
            committed = builder.location.urgency() == Automaton.Urgency.COMMITTED;
            hasInvariant = !builder.location.invariant().equals(Condition.always());
            receives = builder.receives;
        }
    }

    private static final class Builder {
        final Automaton.Location location;
        final List<CompiledEdge> internal = new ArrayList<>();
        final List<CompiledEdge> senders = new ArrayList<>();
        final List<CompiledEdge> urgentSenders = new ArrayList<>();
        final List<Partner[]> rules = new ArrayList<>();
        boolean receives;

        Builder(Automaton.Location location) {
            this.location = location;
        }
    }

    private record Key(int process, int channelOrEvent) {}

    final Network network;
    final boolean hasUrgentChannels;
    final boolean hasCommittedLocations;
    final Partner[][] rulesWithoutStrongPartner;

    private final LocationEdges[][] byLocation;
    private final Partner[][] receivers;
    private final int firstLocation;

    EdgeIndex(CompiledNetwork compiled) {
        network = compiled.network();
        firstLocation = network.locationIndex(0);
        requireFewReceivers(network);
        hasUrgentChannels = network.channels().stream().anyMatch(Network.Channel::urgent);
        Builder[][] builders = network.processes().stream()
                .map(process -> process.locations().stream().map(Builder::new).toArray(Builder[]::new))
                .toArray(Builder[][]::new);
        Map<Key, List<CompiledEdge>> onEvent = new HashMap<>();
        Map<Key, List<CompiledEdge>> receiving =
                new TreeMap<>(Comparator.comparingInt(Key::process).thenComparingInt(Key::channelOrEvent));
        for (CompiledEdge edge : compiled.edges()) {
            indexEdge(edge, builders[edge.process()][edge.declared().source()], onEvent, receiving);
        }
        receivers = byChannel(receiving);
        List<Partner[]> unanchored = new ArrayList<>();
        Map<Network.Participant, Partner> partners = new HashMap<>();
        LoadingBudget budget = new LoadingBudget();
        for (Network.SyncRule rule : network.rules()) {
            Partner[] members = rule.participants().stream()
                    .map(participant -> partners.computeIfAbsent(participant, key -> partnerOf(key, onEvent)))
                    .toArray(Partner[]::new);
            indexRule(members, builders, unanchored, budget);
        }
        rulesWithoutStrongPartner = unanchored.toArray(NO_RULES);
        byLocation = Arrays.stream(builders)
                .map(process -> Arrays.stream(process).map(LocationEdges::new).toArray(LocationEdges[]::new))
                .toArray(LocationEdges[][]::new);
        hasCommittedLocations =
                Arrays.stream(byLocation).flatMap(Arrays::stream).anyMatch(outgoing -> outgoing.committed);
    }

    /** Bounds the size of the index, which lists a receiving edge under every channel that it can denote. */
    private static void requireFewReceivers(Network network) {
        LoadingBudget budget = new LoadingBudget();
        for (Automaton.Edge edge : network.edges()) {
            if (edge.sync() instanceof Automaton.Sync.OnChannel sync && !sync.sends()) {
                budget.spend(LoadingLimit.PARTNERS, sync.channel().candidateCount(), edge.position());
            }
        }
    }

    private static <K, T> void addTo(T item, K key, Map<K, List<T>> lists) {
        lists.computeIfAbsent(key, unused -> new ArrayList<>()).add(item);
    }

    private void indexEdge(
            CompiledEdge edge,
            Builder source,
            Map<Key, List<CompiledEdge>> onEvent,
            Map<Key, List<CompiledEdge>> receiving) {
        if (edge.declared().sync() instanceof Automaton.Sync.Event event) {
            addTo(edge, new Key(edge.process(), event.event()), onEvent);
        } else if (!(edge.declared().sync() instanceof Automaton.Sync.OnChannel sync)) {
            source.internal.add(edge);
        } else if (sync.sends()) {
            source.senders.add(edge);
            if (network.channelOf(sync).urgent()) {
                source.urgentSenders.add(edge);
            }
        } else {
            source.receives = true;
            for (int channel : sync.channel().candidates()) {
                addTo(edge, new Key(edge.process(), channel), receiving);
            }
        }
    }

    private Partner[][] byChannel(Map<Key, List<CompiledEdge>> receiving) {
        Map<Integer, List<Partner>> partners = new HashMap<>();
        receiving.forEach((key, edges) ->
                addTo(new Partner(network, key.process(), edges, true), key.channelOrEvent(), partners));
        Partner[][] table = new Partner[network.channels().size()][];
        Arrays.setAll(
                table, channel -> partners.getOrDefault(channel, List.of()).toArray(NO_PARTNERS));
        return table;
    }

    private Partner partnerOf(Network.Participant participant, Map<Key, List<CompiledEdge>> onEvent) {
        List<CompiledEdge> edges = onEvent.getOrDefault(new Key(participant.process(), participant.event()), List.of());
        return new Partner(network, participant.process(), edges, participant.weak());
    }

    private static void indexRule(
            Partner[] rule, Builder[][] builders, List<Partner[]> unanchored, LoadingBudget budget) {
        Partner anchor =
                Arrays.stream(rule).filter(partner -> !partner.weak).findFirst().orElse(null);
        if (anchor == null) {
            unanchored.add(rule);
            return;
        }
        for (int location : anchor.sources) {
            Builder source = builders[anchor.process][location];
            budget.spend(LoadingLimit.PARTNERS, 1, source.location.position());
            source.rules.add(rule);
        }
    }

    int processCount() {
        return byLocation.length;
    }

    LocationEdges outgoing(int process, int[] discrete) {
        return byLocation[process][discrete[firstLocation + process]];
    }

    /** The processes that may receive on a channel, in the order of the system line. */
    Partner[] receivers(int channel) {
        return receivers[channel];
    }
}
