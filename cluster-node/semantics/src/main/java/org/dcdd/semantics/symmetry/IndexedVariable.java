package org.dcdd.semantics.symmetry;

import static java.util.Objects.requireNonNull;

import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells how permutations move one variable, location or clock. Its <em>owners</em> are the identities that index it,
 * such as 2 in {@code P(2).x}. Identities are numbered as in a {@link SymmetryGroup}. It is immutable.
 *
 * @param index the position in the discrete state, or the number of the clock
 * @param family equal for the variables that permutations map to each other
 * @param table the index of each variable of the family, in row {@code start + sum(owner * stride)}
 * @param encoding null unless the variable stores identities
 */
@SuppressWarnings("ArrayRecordComponent") // Variables are never compared.
record IndexedVariable(
        int index,
        int[] owners,
        int family,
        int[] table,
        int[] strides,
        int start,
        @Nullable IdentityEncoding encoding) {
    static final int NO_IDENTITY = -1;

    /** Translates between identities and the values by which a variable stores them. */
    static final class IdentityEncoding {
        private final Int2IntHashMap identities = new Int2IntHashMap(NO_IDENTITY);
        private final int[] values;

        IdentityEncoding(int identityCount) {
            values = new int[identityCount];
        }

        void add(int identity, int value) {
            identities.put(value, identity);
            values[identity] = value;
        }
    }

    boolean mayHoldIdentity() {
        return encoding != null;
    }

    /** The identity that a value of this variable stands for, or {@link #NO_IDENTITY}. */
    int identityIn(int value) {
        return encoding == null ? NO_IDENTITY : encoding.identities.get(value);
    }

    /** The inverse of {@link #identityIn}. */
    int valueFor(int identity) {
        return requireNonNull(encoding).values[identity];
    }

    int permutedValue(int value, int[] permutation) {
        int identity = identityIn(value);
        return identity == NO_IDENTITY ? value : valueFor(permutation[identity]);
    }

    /** The row of the table that holds this variable's image under a permutation. */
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
