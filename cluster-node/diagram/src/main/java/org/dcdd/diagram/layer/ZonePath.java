package org.dcdd.diagram.layer;

import java.util.Arrays;
import org.dcdd.zone.Constraints;

/** A zone's minimal constraints as one path of a diagram: an interval for some of the types, in their order. */
final class ZonePath {
    private static final int ENTRY_WORDS = 3;

    private final Batch entries = new Batch();
    private long[] sortKeys = new long[16];

    void set(Constraints minimal, TypeOrder types) {
        if (sortKeys.length < minimal.size()) {
            sortKeys = new long[2 * minimal.size()];
        }
        for (int index = 0; index < minimal.size(); index++) {
            int left = minimal.left(index);
            int right = minimal.right(index);
            sortKeys[index] =
                    ((long) types.typeOf(Math.max(left, right), Math.min(left, right)) << Integer.SIZE) | index;
        }
        Arrays.sort(sortKeys, 0, minimal.size());
        entries.clear();
        for (int rank = 0; rank < minimal.size(); rank++) {
            int type = (int) (sortKeys[rank] >>> Integer.SIZE);
            int index = (int) sortKeys[rank];
            if (length() == 0 || type(length() - 1) != type) {
                entries.writeInt(type);
                entries.writeInt(TypeOrder.LOWEST);
                entries.writeInt(TypeOrder.HIGHEST);
            }
            if (minimal.left(index) > minimal.right(index)) {
                entries.setInt(entries.size() - 1, minimal.bound(index));
            } else {
                entries.setInt(entries.size() - 2, TypeOrder.low(minimal.bound(index)));
            }
        }
    }

    void readFrom(Batch batch) {
        int words = ENTRY_WORDS * batch.readInt();
        entries.clear();
        entries.write(batch, batch.skip(words), words);
    }

    /** Writes the part of the path from a type on: its length, then type, low and high of each entry. */
    void writeTo(Batch batch, int firstType) {
        int first = 0;
        while (first < length() && type(first) < firstType) {
            first++;
        }
        batch.writeInt(length() - first);
        batch.write(entries, ENTRY_WORDS * first, ENTRY_WORDS * (length() - first));
    }

    int length() {
        return entries.size() / ENTRY_WORDS;
    }

    int type(int position) {
        return entries.intAt(ENTRY_WORDS * position);
    }

    int low(int position) {
        return entries.intAt(ENTRY_WORDS * position + 1);
    }

    int high(int position) {
        return entries.intAt(ENTRY_WORDS * position + 2);
    }
}
