package org.dcdd.semantics.symmetry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A permutation of scalarset values, applied to values and symbols. The search uses plain int arrays instead. */
final class Permutation {
    private final ScalarsetTypes types;

    /** For each scalarset, the image of each identity that moves. */
    private final Map<Integer, Map<Integer, Integer>> moves;

    private final Map<Integer, Integer> images = new HashMap<>();

    Permutation(ScalarsetTypes types, Map<Integer, Map<Integer, Integer>> moves) {
        this.types = types;
        this.moves = moves;
    }

    /** The cycle that maps each identity to the next, and the last to the first. */
    static Permutation cycle(ScalarsetTypes types, int scalarset, List<Integer> identities) {
        Map<Integer, Integer> next = new HashMap<>();
        for (int index = 0; index < identities.size(); index++) {
            next.put(identities.get(index), identities.get((index + 1) % identities.size()));
        }
        return new Permutation(types, Map.of(scalarset, next));
    }

    boolean isTrivial() {
        return moves.isEmpty();
    }

    boolean moves(ScalarsetOffset type) {
        return moves.containsKey(type.scalarset());
    }

    /** Whether this permutation acts in the same way on the values of both types. */
    boolean actsEquallyOn(ScalarsetOffset one, ScalarsetOffset other) {
        return one.equals(other) || !(moves(one) || moves(other));
    }

    int value(ScalarsetOffset type, int value) {
        Integer image = moves.getOrDefault(type.scalarset(), Map.of()).get(value - type.offset());
        return image == null ? value : image + type.offset();
    }

    /** Whether a test gives the same result for each value as for its image. */
    boolean preserves(ScalarsetOffset type, IntPredicate test) {
        Map<Integer, Integer> moved = moves.getOrDefault(type.scalarset(), Map.of());
        types.aliases.budget.spend(moved.size() / Integer.SIZE);
        return moved.entrySet().stream()
                .allMatch(
                        move -> test.test(move.getKey() + type.offset()) == test.test(move.getValue() + type.offset()));
    }

    /** The symbol with permuted indices in its name, or {@link AsymmetryException} if there is none. Locals stay. */
    int symbol(int symbol) {
        SymbolTable symbols = types.aliases.symbols;
        if (isTrivial()
                || symbol >= symbols.namedCount()
                || symbols.nameOf(symbol).numbers().isEmpty()) {
            return symbol;
        }
        return images.computeIfAbsent(symbol, unused -> {
            SymbolTable.Name name = symbols.nameOf(symbol);
            List<Integer> numbers = IntStream.range(0, name.numbers().size())
                    .mapToObj(index ->
                            value(types.ofAxis(symbol, index), name.numbers().get(index)))
                    .toList();
            return symbols.find(new SymbolTable.Name(name.pattern(), numbers))
                    .orElseThrow(() -> AsymmetryException.ofThisPermutation(
                            "uses " + symbols.describe(symbol) + ", of which some identity has no copy"));
        });
    }

    int process(int process) {
        SymbolTable symbols = types.aliases.symbols;
        return symbol(symbols.process(process)) - symbols.process(0);
    }
}
