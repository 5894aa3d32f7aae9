package org.dcdd.semantics.stubborn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.semantics.analysis.LabelAccess;
import org.jspecify.annotations.Nullable;

/**
 * The static relations between the edges of a network, as sets of edge numbers. Each is computed when it is first
 * needed. Threads may share an instance, and must not change the sets.
 */
final class EdgeDependencies {
    /** @param reads includes the invariants that the edge leaves, enters or changes */
    private record Footprint(BitSet enablingReads, BitSet reads, BitSet writes, BitSet changes) {}

    /**
     * @param enablers the edges of other processes that may change the value of the guard or the channel
     * @param partners the edges that may synchronise with it
     * @param dependents its partners, and all other edges with which it may not commute
     * @param isAlwaysLinked whether it affects its partners' actions even while its guard is false
     */
    record Relations(BitSet enablers, BitSet partners, BitSet dependents, boolean isAlwaysLinked) {}

    /** The edges that may fault, with their own labels or an invariant that they change. */
    final BitSet mayFault = new BitSet();

    /** The edges whose guard or channel may fault. */
    final BitSet enablingMayFault = new BitSet();

    final BitSet enterCommitted = new BitSet();

    private final Network network;
    private final List<CompiledEdge> edges;
    private final List<Footprint> footprints = new ArrayList<>();
    private final List<List<LabelAccess>> invariants;
    private final List<BitSet> channels;
    private final AtomicReferenceArray<@Nullable Relations> relations;
    private final Map<LabelAccess, BitSet> invariantWriters = new ConcurrentHashMap<>();

    EdgeDependencies(CompiledNetwork compiled) {
        network = compiled.network();
        edges = compiled.edges();
        relations = new AtomicReferenceArray<>(edges.size());
        channels = edges.stream().map(EdgeDependencies::channelsOf).toList();
        invariants = network.processes().stream()
                .map(process -> process.locations().stream()
                        .map(location -> new LabelAccess(network).with(location.invariant()))
                        .toList())
                .toList();
        Map<Integer, List<Map.Entry<Integer, LabelAccess>>> invariantsReading = new HashMap<>();
        for (int process = 0; process < invariants.size(); process++) {
            for (LabelAccess invariant : invariants.get(process)) {
                Map.Entry<Integer, LabelAccess> owned = Map.entry(process, invariant);
                invariant.reads().stream()
                        .forEach(variable -> invariantsReading
                                .computeIfAbsent(variable, unused -> new ArrayList<>())
                                .add(owned));
            }
        }
        edges.forEach(edge -> footprints.add(footprintOf(edge, invariantsReading)));
    }

    private static BitSet channelsOf(CompiledEdge edge) {
        BitSet all = new BitSet();
        if (edge.declared().sync() instanceof Automaton.Sync.OnChannel sync) {
            Arrays.stream(sync.channel().candidates()).forEach(all::set);
        }
        return all;
    }

    /** Two edges that change different variables of one invariant do not commute, so each counts as reading it all. */
    private Footprint footprintOf(CompiledEdge edge, Map<Integer, List<Map.Entry<Integer, LabelAccess>>> reading) {
        LabelAccess enabling = LabelAccess.ofEnabling(network, edge.declared());
        LabelAccess effect = LabelAccess.ofEffect(network, edge);
        List<LabelAccess> own = invariants.get(edge.process());
        List<LabelAccess> parts = new ArrayList<>(List.of(
                enabling,
                effect,
                own.get(edge.declared().source()),
                own.get(edge.declared().target())));
        BitSet changes = effect.changes();
        changes.stream()
                .mapToObj(variable -> reading.getOrDefault(variable, List.of()))
                .flatMap(List::stream)
                .filter(invariant -> invariant.getKey() != edge.process())
                .forEach(invariant -> parts.add(invariant.getValue()));
        BitSet reads = new BitSet();
        parts.forEach(part -> reads.or(part.reads()));
        mayFault.set(edge.number(), parts.stream().anyMatch(LabelAccess::mayFault));
        enablingMayFault.set(edge.number(), enabling.mayFault());
        enterCommitted.set(edge.number(), edge.target().urgency() == Automaton.Urgency.COMMITTED);
        return new Footprint(enabling.reads(), reads, effect.writes(), changes);
    }

    BitSet edgesThat(Predicate<CompiledEdge> matches) {
        BitSet found = new BitSet();
        edges.stream().filter(matches).forEach(edge -> found.set(edge.number()));
        return found;
    }

    BitSet writersOf(BitSet variables) {
        return edgesThat(edge -> footprint(edge).changes().intersects(variables));
    }

    BitSet writersOfInvariant(int process, int location) {
        return invariantWriters.computeIfAbsent(invariants.get(process).get(location), it -> writersOf(it.reads()));
    }

    private Footprint footprint(CompiledEdge edge) {
        return footprints.get(edge.number());
    }

    Relations of(CompiledEdge edge) {
        Relations known = relations.get(edge.number());
        if (known == null) {
            known = relate(edge);
            relations.set(edge.number(), known);
        }
        return known;
    }

    private Relations relate(CompiledEdge edge) {
        Footprint own = footprint(edge);
        BitSet partners = partnersOf(edge);
        BitSet dependents = othersThat(edge, other -> conflict(own, footprint(other)));
        dependents.or(partners);
        // After the edge, its process would have to join these broadcasts.
        edges.stream()
                .filter(next -> next.process() == edge.process()
                        && next.declared().source() == edge.declared().target()
                        && receivesBroadcast(next))
                .forEach(receiver -> dependents.or(partnersOf(receiver)));
        return new Relations(
                othersThat(edge, other -> footprint(other).changes().intersects(own.enablingReads())),
                partners,
                dependents,
                receivesBroadcast(edge) || edge.declared().sync() instanceof Automaton.Sync.Event);
    }

    private BitSet othersThat(CompiledEdge edge, Predicate<CompiledEdge> matches) {
        return edgesThat(other -> other.process() != edge.process() && matches.test(other));
    }

    private static boolean conflict(Footprint one, Footprint other) {
        return one.changes().intersects(other.reads())
                || other.changes().intersects(one.reads())
                || one.writes().intersects(other.changes())
                || other.writes().intersects(one.changes());
    }

    private boolean receivesBroadcast(CompiledEdge edge) {
        return edge.declared().sync() instanceof Automaton.Sync.OnChannel sync
                && !sync.sends()
                && network.channelOf(sync).broadcast();
    }

    private BitSet partnersOf(CompiledEdge edge) {
        if (edge.declared().sync() instanceof Automaton.Sync.OnChannel sync) {
            return othersThat(
                    edge,
                    other -> other.declared().sync() instanceof Automaton.Sync.OnChannel theirs
                            && theirs.sends() != sync.sends()
                            && channels.get(other.number()).intersects(channels.get(edge.number())));
        } else if (edge.declared().sync() instanceof Automaton.Sync.Event) {
            Set<Network.Participant> linked = network.rules().stream()
                    .filter(rule -> rule.participants().contains(participantOf(edge)))
                    .flatMap(rule -> rule.participants().stream())
                    .collect(Collectors.toSet());
            return othersThat(
                    edge,
                    other -> other.declared().sync() instanceof Automaton.Sync.Event
                            && linked.contains(participantOf(other)));
        }
        return new BitSet();
    }

    private static Network.Participant participantOf(CompiledEdge edge) {
        return new Network.Participant(
                edge.process(), ((Automaton.Sync.Event) edge.declared().sync()).event(), false);
    }
}
