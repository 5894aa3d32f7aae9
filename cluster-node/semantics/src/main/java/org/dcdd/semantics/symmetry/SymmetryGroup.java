package org.dcdd.semantics.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.model.StateAccess;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.jspecify.annotations.Nullable;

/**
 * A proved symmetry group: all permutations within each of some sets of identities. The identities of all sets are
 * numbered consecutively from 0, and a permutation is the array of their images.
 */
public final class SymmetryGroup {
    public static final SymmetryGroup NONE =
            new SymmetryGroup(null, List.of(), new IndexedVariable[0], new IndexedVariable[0]);

    /** Interchangeable values of one scalarset, named after a process or array that they index. */
    public record Identities(String name, int scalarset, boolean indexesProcesses, List<Integer> values) {
        Identities with(List<Integer> some) {
            return new Identities(name, scalarset, indexesProcesses, some);
        }
    }

    /** An entry for each int of the discrete state. */
    final IndexedVariable[] variables;

    final IndexedVariable[] clocks;

    private final @Nullable ScalarsetTypes types;
    private final List<Identities> sets;

    private SymmetryGroup(
            @Nullable ScalarsetTypes types,
            List<Identities> sets,
            IndexedVariable[] variables,
            IndexedVariable[] clocks) {
        this.types = types;
        this.sets = sets;
        this.variables = variables;
        this.clocks = clocks;
    }

    /** Builds the group. A {@code meta} variable has its initial value between steps, so permutations ignore it. */
    static SymmetryGroup of(ScalarsetTypes types, List<Identities> sets) {
        SymbolTable symbols = types.aliases.symbols;
        IndexedVariables factory = new IndexedVariables(types, sets);
        List<Network.Cell> cells = symbols.network.cells();
        IndexedVariable[] variables = new IndexedVariable[symbols.network.stateLength()];
        IntPredicate isMeta = at -> at < cells.size() && cells.get(at).metaVariable() != null;
        Arrays.setAll(variables, at -> isMeta.test(at) ? IndexedVariables.fixed(at) : factory.of(at, at));
        IndexedVariable[] clocks = new IndexedVariable[symbols.network.clocks().size()];
        Arrays.setAll(clocks, clock -> factory.of(symbols.clock(clock), clock));
        return new SymmetryGroup(types, List.copyOf(sets), variables, clocks);
    }

    public List<Identities> sets() {
        return sets;
    }

    public boolean isTrivial() {
        return sets.isEmpty();
    }

    /**
     * Whether a permutation may change a reachable state. It cannot if it moves only variables that no edge writes,
     * such as the unused part of an array, since the proof has shown that their initial values are equal.
     */
    public boolean mayChangeStates() {
        if (types == null) {
            return false;
        }
        Network network = types.aliases.symbols.network;
        List<IndexedVariable> owned = Arrays.stream(variables)
                .filter(variable -> variable.owners().length > 0)
                .toList();
        if (Arrays.stream(variables).anyMatch(IndexedVariable::mayHoldIdentity)
                || Arrays.stream(clocks).anyMatch(clock -> clock.owners().length > 0)
                || owned.stream().anyMatch(variable -> variable.index() >= network.locationIndex(0))) {
            return true;
        }
        StateAccess updates = new StateAccess();
        network.edges().forEach(edge -> updates.with(edge.update()));
        return owned.stream().anyMatch(variable -> updates.cells().written().get(variable.index()));
    }

    /** A new array with the permutation that moves nothing. */
    public int[] trivialPermutation() {
        return IntStream.range(0, setOfIdentity().length).toArray();
    }

    /** For each identity, the index of its set. */
    public int[] setOfIdentity() {
        return IntStream.range(0, sets.size())
                .flatMap(set -> sets.get(set).values().stream().mapToInt(value -> set))
                .toArray();
    }

    /** For each identity, those of the given variables that it owns, in their order. */
    IndexedVariable[][] byOwner(List<IndexedVariable> some) {
        List<List<IndexedVariable>> owned = Stream.<List<IndexedVariable>>generate(ArrayList::new)
                .limit(setOfIdentity().length)
                .toList();
        for (IndexedVariable variable : some) {
            Arrays.stream(variable.owners())
                    .distinct()
                    .forEach(owner -> owned.get(owner).add(variable));
        }
        return owned.stream().map(own -> own.toArray(new IndexedVariable[0])).toArray(IndexedVariable[][]::new);
    }

    public boolean mayHoldIdentity(int variable) {
        return variable < variables.length && variables[variable].mayHoldIdentity();
    }

    /** The identities that index an int of the discrete state. */
    public int[] ownersOfVariable(int variable) {
        return isTrivial() ? new int[0] : variables[variable].owners().clone();
    }

    public int[] ownersOfClock(int clock) {
        return isTrivial() ? new int[0] : clocks[clock].owners().clone();
    }

    /** The permutation that swaps an identity with the next, which must be in the same set. */
    public int[] swapAfter(int identity) {
        int[] permutation = trivialPermutation();
        permutation[identity]++;
        permutation[identity + 1]--;
        return permutation;
    }

    public int imageOfClock(int clock, int[] permutation) {
        return clocks[clock].image(permutation);
    }

    public int imageOfVariable(int variable, int[] permutation) {
        return variables[variable].image(permutation);
    }

    /** The value by which a variable stores an identity, or empty if it does not store that scalarset. */
    public OptionalInt valueFor(int variable, int identity) {
        IndexedVariable entry = variables[variable];
        return entry.mayHoldIdentity() && entry.identityIn(entry.valueFor(identity)) == identity
                ? OptionalInt.of(entry.valueFor(identity))
                : OptionalInt.empty();
    }

    /** Writes the permuted discrete state to the target, which must be a different array. */
    public void permute(int[] discrete, int[] permutation, int[] target) {
        System.arraycopy(discrete, 0, target, 0, discrete.length);
        for (IndexedVariable variable : variables) {
            target[variable.image(permutation)] = variable.permutedValue(discrete[variable.index()], permutation);
        }
    }

    /** Writes the image of each clock. An observer clock, which the search adds to the model's, is its own image. */
    public void permuteClocks(int[] permutation, int[] images) {
        for (int clock = 0; clock < images.length; clock++) {
            images[clock] = clock < clocks.length ? clocks[clock].image(permutation) : clock;
        }
    }

    /** The edges that do in the permuted state what these do in the original. Not thread-safe. */
    public List<CompiledEdge> permute(List<CompiledEdge> edges, int[] permutation, CompiledNetwork compiled) {
        if (types == null || Arrays.equals(permutation, trivialPermutation())) {
            return edges;
        }
        types.aliases.budget.allow(Long.MAX_VALUE / 2);
        Permutation onSymbols = onSymbolsOf(types, permutation);
        NormalFormTable table = new NormalFormTable(types);
        return edges.stream()
                .map(edge -> counterpart(edge, compiled.edges(onSymbols.process(edge.process())), table, onSymbols))
                .toList();
    }

    /** Finds the edge with the permuted normal form, preferring one that comes from the same edge of the template. */
    private static CompiledEdge counterpart(
            CompiledEdge edge, List<CompiledEdge> candidates, NormalFormTable table, Permutation onSymbols) {
        Map<Integer, CompiledEdge> byForm = new HashMap<>();
        candidates.stream()
                .filter(other -> other.declared().source() == edge.declared().source()
                        && other.declared().target() == edge.declared().target())
                .sorted(Comparator.comparing(
                        other -> !other.declared().arcs().equals(edge.declared().arcs())))
                .forEach(other -> byForm.putIfAbsent(table.original.of(other.declared()), other));
        return requireNonNull(
                byForm.get(new NormalForms(table, onSymbols).of(edge.declared())), "a proved symmetry has failed");
    }

    private Permutation onSymbolsOf(ScalarsetTypes known, int[] permutation) {
        List<Integer> values =
                sets.stream().flatMap(set -> set.values().stream()).toList();
        int[] setOf = setOfIdentity();
        Map<Integer, Map<Integer, Integer>> moves = new HashMap<>();
        for (int identity = 0; identity < permutation.length; identity++) {
            moves.computeIfAbsent(sets.get(setOf[identity]).scalarset(), unused -> new HashMap<>())
                    .put(values.get(identity), values.get(permutation[identity]));
        }
        return new Permutation(known, moves);
    }
}
