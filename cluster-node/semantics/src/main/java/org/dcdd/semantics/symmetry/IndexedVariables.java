package org.dcdd.semantics.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.dcdd.semantics.symmetry.SymmetryGroup.Identities;
import org.jspecify.annotations.Nullable;

/** Builds the {@link IndexedVariable} of each variable and clock, for some sets of identities. */
final class IndexedVariables {
    @SuppressWarnings("ArrayRecordComponent") // Families are never compared.
    private record Family(int number, int[] table) {}

    private final ScalarsetTypes types;
    private final SymbolTable symbols;
    private final List<Identities> sets;
    private final int[] firstOfSet;
    private final Map<List<Integer>, Integer> identityOfValue = new HashMap<>();
    private final List<Integer> setOfIdentity = new ArrayList<>();
    private final Map<List<Object>, Family> families = new HashMap<>();
    private final Map<ScalarsetOffset, IndexedVariable.IdentityEncoding> encodings = new HashMap<>();
    private final int[] trivialPermutation;

    IndexedVariables(ScalarsetTypes types, List<Identities> sets) {
        this.types = types;
        this.symbols = types.aliases.symbols;
        this.sets = sets;
        this.firstOfSet = new int[sets.size()];
        for (int set = 0; set < sets.size(); set++) {
            firstOfSet[set] = setOfIdentity.size();
            for (int value : sets.get(set).values()) {
                identityOfValue.put(List.of(sets.get(set).scalarset(), value), setOfIdentity.size());
                setOfIdentity.add(set);
            }
        }
        trivialPermutation = IntStream.range(0, setOfIdentity.size()).toArray();
    }

    /** The index is the symbol's position in the discrete state, or its clock number. */
    IndexedVariable of(int symbol, int index) {
        List<Object> key = new ArrayList<>(List.of(symbols.familyOf(symbol)));
        IntArrayList owners = new IntArrayList();
        IntArrayList strides = new IntArrayList();
        long rows = 1;
        long start = 0;
        List<Integer> numbers = symbols.nameOf(symbol).numbers();
        for (int axis = 0; axis < numbers.size(); axis++) {
            ScalarsetOffset type = types.ofAxis(symbol, axis);
            Integer owner = identityOfValue.get(List.of(type.scalarset(), numbers.get(axis) - type.offset()));
            if (owner == null) {
                key.add(numbers.get(axis));
            } else {
                int set = setOfIdentity.get(owner);
                key.add(List.of(set));
                owners.addInt(owner);
                strides.addInt((int) rows);
                start -= rows * firstOfSet[set];
                rows = Math.min(Integer.MAX_VALUE, rows * sets.get(set).values().size());
            }
        }
        Family family = familyOf(key, rows);
        IndexedVariable variable = new IndexedVariable(
                index,
                owners.toIntArray(),
                family.number(),
                family.table(),
                strides.toIntArray(),
                (int) start,
                encodingOf(symbol));
        family.table()[variable.rowAfter(trivialPermutation)] = index;
        return variable;
    }

    private Family familyOf(List<Object> key, long rows) {
        return families.computeIfAbsent(key, unused -> {
            types.aliases.budget.spend(rows);
            return new Family(families.size(), new int[(int) rows]);
        });
    }

    private IndexedVariable.@Nullable IdentityEncoding encodingOf(int symbol) {
        if (!symbols.isVariable(symbol)) {
            return null;
        }
        ScalarsetOffset type = types.ofVariable(symbol);
        if (sets.stream().noneMatch(set -> set.scalarset() == type.scalarset())) {
            return null;
        }
        return encodings.computeIfAbsent(type, unused -> {
            IndexedVariable.IdentityEncoding encoding = new IndexedVariable.IdentityEncoding(trivialPermutation.length);
            identityOfValue.forEach((value, identity) -> {
                if (value.get(0) == type.scalarset()) {
                    encoding.add(identity, value.get(1) + type.offset());
                }
            });
            return encoding;
        });
    }

    /** A variable that no permutation moves or changes. */
    static IndexedVariable fixed(int index) {
        int[] none = {};
        return new IndexedVariable(index, none, -1, none, none, 0, null);
    }
}
