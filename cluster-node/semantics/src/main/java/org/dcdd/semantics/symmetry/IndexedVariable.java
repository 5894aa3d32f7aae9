package org.dcdd.semantics.symmetry;

import static java.util.Objects.requireNonNull;

import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An int of the discrete state or a clock, with the identities that are in its name, its <em>owners</em>. It is immutable.
 * Identities are numbered as in a {@link SymmetryGroup}, and a permutation is an array of their images.
 */
final class IndexedVariable {
    static final int NOBODY = -1;

    final int index;
    final int[] owners;

    /** Equal for the items that renamings map to each other. */
    final int family;

    /** The family's items by their owners, each of which counts from the first of its set. */
    private final int[] table;

    private final int[] strides;
    private final int start;
    private final @Nullable Pointer pointer;

    /** For a cell that holds identities: which one each value stands for, and the reverse. */
    static final class Pointer {
        private final Int2IntHashMap identities = new Int2IntHashMap(NOBODY);
        private final int[] values;

        Pointer(int identityCount) {
            values = new int[identityCount];
        }

        void add(int identity, int value) {
            identities.put(value, identity);
            values[identity] = value;
        }
    }

    /** @param start what to add to the sum of the owners' strides, to arrive in the table */
    IndexedVariable(
            int index, int[] owners, int family, int[] table, int[] strides, int start, @Nullable Pointer pointer) {
        this.index = index;
        this.owners = owners;
        this.family = family;
        this.table = table;
        this.strides = strides;
        this.start = start;
        this.pointer = pointer;
    }

    boolean mayHoldIdentity() {
        return pointer != null;
    }

    /** The identity that a value of this item stands for, or {@link #NOBODY}. */
    int identityIn(int value) {
        return pointer == null ? NOBODY : pointer.identities.get(value);
    }

    /** The reverse. */
    int valueFor(int identity) {
        return requireNonNull(pointer).values[identity];
    }

    int renamedValue(int value, int[] permutation) {
        int identity = identityIn(value);
        return identity == NOBODY ? value : valueFor(permutation[identity]);
    }

    /** Its place in the table after a permutation. */
    int rowAfter(int[] permutation) {
        int row = start;
        for (int at = 0; at < owners.length; at++) {
            row += permutation[owners[at]] * strides[at];
        }
        return row;
    }

    int image(int[] permutation) {
        return owners.length == 0 ? index : table[rowAfter(permutation)];
    }
}
