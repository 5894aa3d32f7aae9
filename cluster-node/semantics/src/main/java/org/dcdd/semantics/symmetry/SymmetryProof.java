package org.dcdd.semantics.symmetry;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.Query;

/**
 * Proves that a permutation is an automorphism of the network, which maps steps to steps and faults to faults, or
 * throws {@link AsymmetryException}. The initial state need not be symmetric: every successor of a permuted reachable
 * state is again a permutation of a reachable state.
 */
final class SymmetryProof {
    private final NormalFormTable table;
    private final ScalarsetTypes sorts;
    private final SymbolTable parts;
    private final Network network;
    private final OrderIndependence ordering;
    private final Map<Integer, Set<Integer>> writtenEdges = new HashMap<>();

    SymmetryProof(ScalarsetTypes sorts) {
        this.table = new NormalFormTable(sorts);
        this.sorts = sorts;
        this.parts = sorts.places.parts;
        this.network = parts.network;
        this.ordering = new OrderIndependence(sorts.places);
    }

    /** Checks the processes that move first, since most permutations fail there. */
    void ofNetwork(Permutation renaming) {
        NormalForms renamed = new NormalForms(table, renaming);
        int[] images = IntStream.range(0, network.processes().size())
                .map(process -> imageOf(parts.process(process), renaming) - parts.process(0))
                .toArray();
        sorts.places.patience.spend(images.length);
        for (boolean moving : new boolean[] {true, false}) {
            IntStream.range(0, images.length)
                    .filter(process -> (images[process] != process) == moving)
                    .forEach(process -> ofProcess(process, images[process], renamed));
        }
        IntStream.range(0, parts.named()).forEach(part -> ofDeclaration(part, renaming));
        ordering.requireIrrelevant(renaming, images);
    }

    private int imageOf(int part, Permutation renaming) {
        try {
            return renaming.part(part);
        } catch (AsymmetryException asymmetry) {
            throw asymmetry.in("the model");
        }
    }

    private void ofProcess(int process, int image, NormalForms renamed) {
        Automaton one = network.processes().get(process);
        Automaton other = network.processes().get(image);
        String unlike = process == image ? "singles out an identity" : "has no counterpart in " + other.name();
        if (one.priority() != other.priority()
                || one.locations().size() != other.locations().size()) {
            throw AsymmetryException.ofSome(
                    one.name() + " and " + other.name() + " differ in their priorities or their locations");
        }
        for (int index = 0; index < one.locations().size(); index++) {
            Automaton.Location location = one.locations().get(index);
            Automaton.Location counterpart = other.locations().get(index);
            require(
                    () -> location.urgency() == counterpart.urgency()
                            && table.written.of(counterpart.invariant()) == renamed.of(location.invariant()),
                    unlike,
                    () -> "the location " + one.name() + "." + location.name() + " at " + location.position());
        }
        // Inclusion suffices: around each cycle of processes, it makes all the sets of edges equal.
        Set<Integer> counterparts = writtenEdges.computeIfAbsent(
                image, unused -> other.edges().stream().map(table.written::of).collect(Collectors.toSet()));
        for (Automaton.Edge edge : one.edges()) {
            require(
                    () -> counterparts.contains(renamed.of(edge)),
                    unlike,
                    () -> "the edge " + one.name() + "."
                            + one.locations().get(edge.source()).name() + " -> "
                            + one.locations().get(edge.target()).name() + " at " + edge.position());
        }
    }

    private static void require(BooleanSupplier match, String otherwise, Supplier<String> subject) {
        try {
            if (!match.getAsBoolean()) {
                throw AsymmetryException.ofSome(otherwise);
            }
        } catch (AsymmetryException asymmetry) {
            throw asymmetry.in(subject.get());
        }
    }

    private void ofDeclaration(int part, Permutation renaming) {
        sorts.places.patience.spend(1);
        int image = imageOf(part, renaming);
        boolean alike = true;
        if (parts.isCell(part)) {
            alike = areAlike(network.cells().get(part), network.cells().get(image), sorts.ofCell(part), renaming);
        } else if (part >= parts.channel(0) && part < parts.event(0)) {
            Network.Channel one = network.channels().get(part - parts.channel(0));
            Network.Channel other = network.channels().get(image - parts.channel(0));
            alike = one.equals(new Network.Channel(one.name(), other.urgent(), other.broadcast(), other.priority()));
        }
        if (!alike) {
            throw AsymmetryException.ofSome(
                    part == image
                            ? parts.describe(part) + " can hold only some of the identities"
                            : parts.describe(part) + " and " + parts.describe(image) + " are declared differently");
        }
    }

    /**
     * Whether two variables are declared alike. Integers must start equal, since clock bounds are estimated from their
     * reachable values. No clock bound is an identity, so variables that store identities may start at any.
     */
    private static boolean areAlike(Network.Cell one, Network.Cell other, ScalarsetOffset tag, Permutation renaming) {
        return one.range().equals(other.range())
                && (one.metaVariable() == null) == (other.metaVariable() == null)
                && (renaming.moves(tag)
                        ? renaming.preserves(tag, one.range()::contains)
                        : one.initial() == other.initial());
    }

    void ofQuery(Query query, Permutation renaming) {
        NormalForms renamed = new NormalForms(table, renaming);
        for (Condition condition : AliasAnalysis.codeOf(query)) {
            require(
                    () -> table.written.of(condition) == renamed.of(condition),
                    "singles out an identity",
                    () -> "the query");
        }
    }
}
