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

    private final AliasAnalysis aliases;
    private final Network network;
    private final Map<Integer, Boolean> pureInvariants = new HashMap<>();
    private final Map<Integer, List<Receiver>> receivers = new TreeMap<>();

    /** For each rule, whether its participants commute. */
    private final Map<Network.SyncRule, Boolean> rules = new LinkedHashMap<>();

    private final Set<Object> originalRules = new HashSet<>();
    private boolean analysed;

    OrderIndependence(AliasAnalysis aliases) {
        this.aliases = aliases;
        this.network = aliases.symbols.network;
    }

    /** Throws {@link AsymmetryException} if the order may matter. Process p maps to {@code images[p]}. */
    void requireOrderIndependent(Permutation permutation, int[] images) {
        analyse();
        IntSummaryStatistics moved = IntStream.range(0, images.length)
                .filter(process -> images[process] != process)
                .summaryStatistics();
        IntStream.rangeClosed(moved.getMin(), moved.getMax()).forEach(this::requirePureInvariants);
        receivers.forEach((channel, candidates) -> requireCommuting(channel, candidates, images));
        rules.forEach((rule, commutes) -> {
            if (!originalRules.contains(formOf(rule, commutes, permutation::symbol))) {
                throw AsymmetryException.ofThisPermutation("a synchronisation of "
                        + nameOf(rule.participants().get(0).process()) + " has no counterpart for another identity");
            }
        });
    }

    private void analyse() {
        if (!analysed) {
            receivers.clear();
            IntStream.range(0, network.processes().size()).forEach(this::findReceivers);
            network.rules().forEach(rule -> rules.put(rule, commutes(rule)));
            rules.forEach((rule, commutes) -> originalRules.add(formOf(rule, commutes, symbol -> symbol)));
            analysed = true;
        }
    }

    private void findReceivers(int process) {
        Map<Integer, List<Automaton.Edge>> byChannel = new HashMap<>();
        for (Automaton.Edge edge : network.processes().get(process).edges()) {
            if (edge.sync() instanceof Automaton.Sync.OnChannel sync
                    && !sync.sends()
                    && network.channelOf(sync).broadcast()) {
                for (int channel : sync.channel().candidates()) {
                    byChannel
                            .computeIfAbsent(channel, unused -> new ArrayList<>())
                            .add(edge);
                }
            }
        }
        byChannel.forEach((channel, edges) -> receivers
                .computeIfAbsent(channel, unused -> new ArrayList<>())
                .add(new Receiver(process, Footprint.ofUpdates(aliases, edges))));
    }

    /** Whether a rule's updates commute and its guards are pure. A guard is evaluated only if earlier ones hold. */
    private boolean commutes(Network.SyncRule rule) {
        List<Footprint> earlier = new ArrayList<>();
        for (Network.Participant participant : rule.participants()) {
            List<Automaton.Edge> all =
                    network.processes().get(participant.process()).edges();
            aliases.budget.spend(all.size() / Integer.SIZE);
            List<Automaton.Edge> edges = all.stream()
                    .filter(edge ->
                            edge.sync() instanceof Automaton.Sync.Event event && event.event() == participant.event())
                    .toList();
            Footprint updates = Footprint.ofUpdates(aliases, edges);
            if (!earlier.stream().allMatch(updates::commutesWith)
                    || !edges.stream().allMatch(edge -> Footprint.isPure(aliases, edge.guard()))) {
                return false;
            }
            earlier.add(updates);
        }
        return true;
    }

    private Object formOf(Network.SyncRule rule, boolean commutes, IntUnaryOperator permuted) {
        aliases.budget.spend(rule.participants().size());
        List<Network.Participant> participants = rule.participants().stream()
                .map(participant -> new Network.Participant(
                        permuted.applyAsInt(aliases.symbols.process(participant.process())),
                        permuted.applyAsInt(aliases.symbols.event(participant.event())),
                        participant.weak()))
                .toList();
        return commutes ? Set.copyOf(participants) : participants;
    }

    private void requirePureInvariants(int process) {
        if (!pureInvariants.computeIfAbsent(
                process,
                unused -> network.processes().get(process).locations().stream()
                        .allMatch(location -> Footprint.isPure(aliases, location.invariant())))) {
            throw AsymmetryException.ofAllPermutations(
                    "an invariant of " + nameOf(process) + " may fail in one order and not in another");
        }
    }

    private void requireCommuting(int channel, List<Receiver> candidates, int[] images) {
        aliases.budget.spend((long) candidates.size() * candidates.size() / Long.SIZE);
        for (int later = 1; later < candidates.size(); later++) {
            Receiver second = candidates.get(later);
            for (Receiver first : candidates.subList(0, later)) {
                if (images[first.process()] > images[second.process()]
                        && !first.updates().commutesWith(second.updates())) {
                    throw AsymmetryException.ofAllPermutations(
                            "the updates with which " + nameOf(first.process()) + " and "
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
