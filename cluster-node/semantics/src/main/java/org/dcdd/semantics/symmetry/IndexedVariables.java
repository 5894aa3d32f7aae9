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

    private final ScalarsetTypes sorts;
    private final SymbolTable parts;
    private final List<Identities> sets;
    private final int[] firstOfSet;
    private final Map<List<Integer>, Integer> identityOfValue = new HashMap<>();
    private final List<Integer> setOfIdentity = new ArrayList<>();
    private final Map<List<Object>, Family> families = new HashMap<>();
    private final Map<ScalarsetOffset, IndexedVariable.Pointer> pointers = new HashMap<>();
    private final int[] unmoved;

    IndexedVariables(ScalarsetTypes sorts, List<Identities> sets) {
        this.sorts = sorts;
        this.parts = sorts.places.parts;
        this.sets = sets;
        this.firstOfSet = new int[sets.size()];
        for (int set = 0; set < sets.size(); set++) {
            firstOfSet[set] = setOfIdentity.size();
            for (int value : sets.get(set).values()) {
                identityOfValue.put(List.of(sets.get(set).sort(), value), setOfIdentity.size());
                setOfIdentity.add(set);
            }
        }
        unmoved = IntStream.range(0, setOfIdentity.size()).toArray();
    }

    /** The index is the symbol's position in the discrete state, or its clock number. */
    IndexedVariable of(int part, int index) {
        List<Object> key = new ArrayList<>(List.of(parts.familyOf(part)));
        IntArrayList owners = new IntArrayList();
        IntArrayList strides = new IntArrayList();
        long rows = 1;
        long start = 0;
        List<Integer> numbers = parts.nameOf(part).numbers();
        for (int axis = 0; axis < numbers.size(); axis++) {
            ScalarsetOffset tag = sorts.ofAxis(part, axis);
            Integer owner = identityOfValue.get(List.of(tag.sort(), numbers.get(axis) - tag.offset()));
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
        IndexedVariable item = new IndexedVariable(
                index,
                owners.toIntArray(),
                family.number(),
                family.table(),
                strides.toIntArray(),
                (int) start,
                pointerIn(part));
        family.table()[item.rowAfter(unmoved)] = index;
        return item;
    }

    private Family familyOf(List<Object> key, long rows) {
        return families.computeIfAbsent(key, unused -> {
            sorts.places.patience.spend(rows);
            return new Family(families.size(), new int[(int) rows]);
        });
    }

    private IndexedVariable.@Nullable Pointer pointerIn(int part) {
        if (!parts.isCell(part)) {
            return null;
        }
        ScalarsetOffset tag = sorts.ofCell(part);
        if (sets.stream().noneMatch(set -> set.sort() == tag.sort())) {
            return null;
        }
        return pointers.computeIfAbsent(tag, unused -> {
            IndexedVariable.Pointer pointer = new IndexedVariable.Pointer(unmoved.length);
            identityOfValue.forEach((value, identity) -> {
                if (value.get(0) == tag.sort()) {
                    pointer.add(identity, value.get(1) + tag.offset());
                }
            });
            return pointer;
        });
    }

    /** A variable that no permutation moves or changes. */
    static IndexedVariable fixed(int index) {
        int[] none = {};
        return new IndexedVariable(index, none, -1, none, none, 0, null);
    }
}
