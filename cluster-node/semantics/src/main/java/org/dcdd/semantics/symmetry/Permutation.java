package org.dcdd.semantics.symmetry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A permutation of scalarset values, applied to values and symbols. The search uses plain int arrays instead. */
final class Permutation {
    private final ScalarsetTypes sorts;

    /** For each scalarset, the image of each identity that moves. */
    private final Map<Integer, Map<Integer, Integer>> moves;

    private final Map<Integer, Integer> images = new HashMap<>();

    Permutation(ScalarsetTypes sorts, Map<Integer, Map<Integer, Integer>> moves) {
        this.sorts = sorts;
        this.moves = moves;
    }

    /** The cycle that maps each identity to the next, and the last to the first. */
    static Permutation cycle(ScalarsetTypes sorts, int sort, List<Integer> identities) {
        Map<Integer, Integer> next = new HashMap<>();
        for (int index = 0; index < identities.size(); index++) {
            next.put(identities.get(index), identities.get((index + 1) % identities.size()));
        }
        return new Permutation(sorts, Map.of(sort, next));
    }

    boolean movesNothing() {
        return moves.isEmpty();
    }

    boolean moves(ScalarsetOffset tag) {
        return moves.containsKey(tag.sort());
    }

    /** Whether this permutation acts in the same way on the values of both types. */
    boolean treatsAlike(ScalarsetOffset one, ScalarsetOffset other) {
        return one.equals(other) || !(moves(one) || moves(other));
    }

    int value(ScalarsetOffset tag, int value) {
        Integer image = moves.getOrDefault(tag.sort(), Map.of()).get(value - tag.offset());
        return image == null ? value : image + tag.offset();
    }

    /** Whether a test gives the same result for each value as for its image. */
    boolean preserves(ScalarsetOffset tag, IntPredicate test) {
        Map<Integer, Integer> moved = moves.getOrDefault(tag.sort(), Map.of());
        sorts.places.patience.spend(moved.size() / Integer.SIZE);
        return moved.entrySet().stream()
                .allMatch(move -> test.test(move.getKey() + tag.offset()) == test.test(move.getValue() + tag.offset()));
    }

    /** The symbol with permuted indices in its name, or {@link AsymmetryException} if there is none. Locals stay. */
    int part(int part) {
        SymbolTable parts = sorts.places.parts;
        if (movesNothing()
                || part >= parts.named()
                || parts.nameOf(part).numbers().isEmpty()) {
            return part;
        }
        return images.computeIfAbsent(part, unused -> {
            SymbolTable.Name name = parts.nameOf(part);
            List<Integer> numbers = IntStream.range(0, name.numbers().size())
                    .mapToObj(index ->
                            value(sorts.ofAxis(part, index), name.numbers().get(index)))
                    .toList();
            return parts.find(new SymbolTable.Name(name.pattern(), numbers))
                    .orElseThrow(() -> AsymmetryException.ofSome(
                            "uses " + parts.describe(part) + ", of which some identity has no copy"));
        });
    }

    int process(int process) {
        SymbolTable parts = sorts.places.parts;
        return part(parts.process(process)) - parts.process(0);
    }
}
