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
    private final ScalarsetTypes types;
    private final SymbolTable symbols;
    private final Network network;
    private final OrderIndependence orderIndependence;
    private final Map<Integer, Set<Integer>> originalEdges = new HashMap<>();

    SymmetryProof(ScalarsetTypes types) {
        this.table = new NormalFormTable(types);
        this.types = types;
        this.symbols = types.aliases.symbols;
        this.network = symbols.network;
        this.orderIndependence = new OrderIndependence(types.aliases);
    }

    /** Checks the processes that move first, since most permutations fail there. */
    void checkNetwork(Permutation permutation) {
        NormalForms permuted = new NormalForms(table, permutation);
        int[] images = IntStream.range(0, network.processes().size())
                .map(process -> imageOf(symbols.process(process), permutation) - symbols.process(0))
                .toArray();
        types.aliases.budget.spend(images.length);
        for (boolean moving : new boolean[] {true, false}) {
            IntStream.range(0, images.length)
                    .filter(process -> (images[process] != process) == moving)
                    .forEach(process -> checkProcess(process, images[process], permuted));
        }
        IntStream.range(0, symbols.namedCount()).forEach(symbol -> checkDeclaration(symbol, permutation));
        orderIndependence.requireOrderIndependent(permutation, images);
    }

    private int imageOf(int symbol, Permutation permutation) {
        try {
            return permutation.symbol(symbol);
        } catch (AsymmetryException asymmetry) {
            throw asymmetry.withSubject("the model");
        }
    }

    private void checkProcess(int process, int image, NormalForms permuted) {
        Automaton one = network.processes().get(process);
        Automaton other = network.processes().get(image);
        String mismatch = process == image ? "singles out an identity" : "has no counterpart in " + other.name();
        if (one.priority() != other.priority()
                || one.locations().size() != other.locations().size()) {
            throw AsymmetryException.ofThisPermutation(
                    one.name() + " and " + other.name() + " differ in their priorities or their locations");
        }
        for (int index = 0; index < one.locations().size(); index++) {
            Automaton.Location location = one.locations().get(index);
            Automaton.Location counterpart = other.locations().get(index);
            require(
                    () -> location.urgency() == counterpart.urgency()
                            && table.original.of(counterpart.invariant()) == permuted.of(location.invariant()),
                    mismatch,
                    () -> "the location " + one.name() + "." + location.name() + " at " + location.position());
        }
        // Inclusion suffices: around each cycle of processes, it makes all the sets of edges equal.
        Set<Integer> counterparts = originalEdges.computeIfAbsent(
                image, unused -> other.edges().stream().map(table.original::of).collect(Collectors.toSet()));
        for (Automaton.Edge edge : one.edges()) {
            String source = one.locations().get(edge.source()).name();
            String target = one.locations().get(edge.target()).name();
            Supplier<String> subject =
                    () -> "the edge " + one.name() + "." + source + " -> " + target + " at " + edge.position();
            require(() -> counterparts.contains(permuted.of(edge)), mismatch, subject);
        }
    }

    private static void require(BooleanSupplier match, String otherwise, Supplier<String> subject) {
        try {
            if (!match.getAsBoolean()) {
                throw AsymmetryException.ofThisPermutation(otherwise);
            }
        } catch (AsymmetryException asymmetry) {
            throw asymmetry.withSubject(subject.get());
        }
    }

    private void checkDeclaration(int symbol, Permutation permutation) {
        types.aliases.budget.spend(1);
        int image = imageOf(symbol, permutation);
        boolean alike = true;
        if (symbols.isVariable(symbol)) {
            alike = areAlike(
                    network.cells().get(symbol), network.cells().get(image), types.ofVariable(symbol), permutation);
        } else if (symbol >= symbols.channel(0) && symbol < symbols.event(0)) {
            Network.Channel one = network.channels().get(symbol - symbols.channel(0));
            Network.Channel other = network.channels().get(image - symbols.channel(0));
            alike = one.equals(new Network.Channel(one.name(), other.urgent(), other.broadcast(), other.priority()));
        }
        if (!alike) {
            throw AsymmetryException.ofThisPermutation(
                    symbol == image
                            ? symbols.describe(symbol) + " can hold only some of the identities"
                            : symbols.describe(symbol) + " and " + symbols.describe(image)
                                    + " are declared differently");
        }
    }

    /**
     * Whether two variables are declared alike. Integers must start equal, since clock bounds are estimated from their
     * reachable values. No clock bound is an identity, so variables that store identities may start at any.
     */
    private static boolean areAlike(
            Network.Cell one, Network.Cell other, ScalarsetOffset type, Permutation permutation) {
        return one.range().equals(other.range())
                && (one.metaVariable() == null) == (other.metaVariable() == null)
                && (permutation.moves(type)
                        ? permutation.preserves(type, one.range()::contains)
                        : one.initial() == other.initial());
    }

    void checkQuery(Query query, Permutation permutation) {
        NormalForms permuted = new NormalForms(table, permutation);
        for (Condition condition : AliasAnalysis.codeOf(query)) {
            require(
                    () -> table.original.of(condition) == permuted.of(condition),
                    "singles out an identity",
                    () -> "the query");
        }
    }
}
