package org.dcdd.semantics.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;

/**
 * Proves that reordering processes changes nothing. Their order decides in which order invariants are evaluated, and in
 * which the receivers of a broadcast and the participants of a synchronisation rule run their updates.
 */
final class OrderIndependence {
    /** A process that may receive on a broadcast channel, with the footprint of all its edges on that channel. */
    private record Receiver(int process, Footprint updates) {}

    private final AliasAnalysis places;
    private final Network network;
    private final Map<Integer, Boolean> harmlessInvariants = new HashMap<>();
    private final Map<Integer, List<Receiver>> receivers = new TreeMap<>();

    /** For each rule, whether its participants commute. */
    private final Map<Network.SyncRule, Boolean> rules = new LinkedHashMap<>();

    private final Set<Object> writtenRules = new HashSet<>();
    private boolean surveyed;

    OrderIndependence(AliasAnalysis places) {
        this.places = places;
        this.network = places.parts.network;
    }

    /** Throws {@link AsymmetryException} if the order may matter. Process p maps to {@code images[p]}. */
    void requireIrrelevant(Permutation renaming, int[] images) {
        survey();
        IntSummaryStatistics moved = IntStream.range(0, images.length)
                .filter(process -> images[process] != process)
                .summaryStatistics();
        IntStream.rangeClosed(moved.getMin(), moved.getMax()).forEach(this::requireHarmlessInvariants);
        receivers.forEach((channel, listening) -> requireCommuting(channel, listening, images));
        rules.forEach((rule, commutes) -> {
            if (!writtenRules.contains(formOf(rule, commutes, renaming::part))) {
                throw AsymmetryException.ofSome("a synchronisation of "
                        + nameOf(rule.parties().get(0).process()) + " has no counterpart for another identity");
            }
        });
    }

    private void survey() {
        if (!surveyed) {
            receivers.clear();
            IntStream.range(0, network.processes().size()).forEach(this::surveyReceptions);
            network.rules().forEach(rule -> rules.put(rule, commutes(rule)));
            rules.forEach((rule, commutes) -> writtenRules.add(formOf(rule, commutes, part -> part)));
            surveyed = true;
        }
    }

    private void surveyReceptions(int process) {
        Map<Integer, List<Automaton.Edge>> byChannel = new HashMap<>();
        for (Automaton.Edge edge : network.processes().get(process).edges()) {
            if (edge.sync() instanceof Automaton.Sync.OnChannel sync
                    && !sync.sends()
                    && network.channels().get(sync.channel().base()).broadcast()) {
                for (int channel : sync.channel().candidates()) {
                    byChannel
                            .computeIfAbsent(channel, unused -> new ArrayList<>())
                            .add(edge);
                }
            }
        }
        byChannel.forEach((channel, edges) -> receivers
                .computeIfAbsent(channel, unused -> new ArrayList<>())
                .add(new Receiver(process, Footprint.ofUpdates(places, edges))));
    }

    /** Whether a rule's updates commute and its guards are pure. A guard is evaluated only if earlier ones hold. */
    private boolean commutes(Network.SyncRule rule) {
        List<Footprint> earlier = new ArrayList<>();
        for (Network.Participant party : rule.parties()) {
            List<Automaton.Edge> all = network.processes().get(party.process()).edges();
            places.patience.spend(all.size() / Integer.SIZE);
            List<Automaton.Edge> edges = all.stream()
                    .filter(edge -> edge.sync() instanceof Automaton.Sync.Event event && event.event() == party.event())
                    .toList();
            Footprint updates = Footprint.ofUpdates(places, edges);
            if (!earlier.stream().allMatch(updates::commutesWith)
                    || !edges.stream().allMatch(edge -> Footprint.isHarmless(places, edge.guard()))) {
                return false;
            }
            earlier.add(updates);
        }
        return true;
    }

    private Object formOf(Network.SyncRule rule, boolean commutes, IntUnaryOperator renamed) {
        places.patience.spend(rule.parties().size());
        List<Network.Participant> parties = rule.parties().stream()
                .map(party -> new Network.Participant(
                        renamed.applyAsInt(places.parts.process(party.process())),
                        renamed.applyAsInt(places.parts.event(party.event())),
                        party.weak()))
                .toList();
        return commutes ? Set.copyOf(parties) : parties;
    }

    private void requireHarmlessInvariants(int process) {
        if (!harmlessInvariants.computeIfAbsent(
                process,
                unused -> network.processes().get(process).locations().stream()
                        .allMatch(location -> Footprint.isHarmless(places, location.invariant())))) {
            throw AsymmetryException.ofAll(
                    "an invariant of " + nameOf(process) + " may fail in one order and not in another");
        }
    }

    private void requireCommuting(int channel, List<Receiver> listening, int[] images) {
        places.patience.spend((long) listening.size() * listening.size() / Long.SIZE);
        for (int later = 1; later < listening.size(); later++) {
            Receiver second = listening.get(later);
            for (Receiver first : listening.subList(0, later)) {
                if (images[first.process()] > images[second.process()]
                        && !first.updates().commutesWith(second.updates())) {
                    throw AsymmetryException.ofAll("the updates with which " + nameOf(first.process()) + " and "
                            + nameOf(second.process()) + " receive the broadcast "
                            + network.channels().get(channel).name() + " may not commute");
                }
            }
        }
    }

    private String nameOf(int process) {
        return network.processes().get(process).name();
    }
}
