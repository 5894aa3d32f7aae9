package org.dcdd.diagram.layer;

import java.util.Arrays;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Constraints;

/**
 * The zones that one union adds, up to 32. Each zone's minimal constraints form a <em>path</em>: an interval for some
 * of the types. The entries of all paths are in one list, sorted by type. A set of paths is a bit mask.
 */
final class PathBatch {
    static final int MAX_PATHS = Integer.SIZE;

    private static final int PATH = 1;
    private static final int LOW = 2;
    private static final int HIGH = 3;
    private static final int ENTRY_WORDS = 4;

    private final WordBuffer unsorted = new WordBuffer();
    private final WordBuffer entries = new WordBuffer();
    private long[] sortKeys = new long[16];
    private int[] pathsFrom = new int[16];
    private int pathCount;

    void add(Constraints minimal, TypeOrder types) {
        for (int index = 0; index < minimal.size(); index++) {
            int left = minimal.left(index);
            int right = minimal.right(index);
            unsorted.writeInt(types.typeOf(Math.max(left, right), Math.min(left, right)));
            unsorted.writeInt(pathCount);
            unsorted.writeInt(left > right ? TypeOrder.LOWEST : TypeOrder.low(minimal.bound(index)));
            unsorted.writeInt(left > right ? minimal.bound(index) : TypeOrder.HIGHEST);
        }
        pathCount++;
    }

    /** Sorts the paths that were added since the last call into the entry list, and returns the set of them. */
    int seal() {
        int count = unsorted.size() / ENTRY_WORDS;
        if (sortKeys.length < count) {
            sortKeys = new long[2 * count];
        }
        for (int index = 0; index < count; index++) {
            sortKeys[index] = ((long) unsorted.intAt(ENTRY_WORDS * index) << Integer.SIZE) | index;
        }
        Arrays.sort(sortKeys, 0, count);
        entries.clear();
        for (int rank = 0; rank < count; rank++) {
            append(ENTRY_WORDS * (int) sortKeys[rank]);
        }
        int paths = -1 >>> (MAX_PATHS - pathCount);
        unsorted.clear();
        pathCount = 0;
        return paths;
    }

    /** Appends a bound, merging a path's lower and upper bound on the same type into one entry. */
    private void append(int at) {
        int last = length() - 1;
        if (last >= 0 && type(last) == unsorted.intAt(at) && path(last) == 1 << unsorted.intAt(at + PATH)) {
            entries.setInt(ENTRY_WORDS * last + LOW, Math.max(low(last), unsorted.intAt(at + LOW)));
            entries.setInt(ENTRY_WORDS * last + HIGH, Math.min(high(last), unsorted.intAt(at + HIGH)));
        } else {
            entries.write(unsorted, at, ENTRY_WORDS);
        }
    }

    /** Writes the given paths' entries from a type on: their count, then the type, path, low and high of each. */
    void writeTo(WordBuffer buffer, int firstType, int paths) {
        int countAt = buffer.append(1);
        for (int position = 0; position < length(); position++) {
            if (type(position) >= firstType && (path(position) & paths) != 0) {
                buffer.write(entries, ENTRY_WORDS * position, ENTRY_WORDS);
            }
        }
        buffer.setInt(countAt, (buffer.size() - countAt) / ENTRY_WORDS);
    }

    void readFrom(WordBuffer buffer) {
        int count = buffer.readInt();
        entries.clear();
        entries.write(buffer, buffer.skip(ENTRY_WORDS * count), ENTRY_WORDS * count);
        if (pathsFrom.length <= count) {
            pathsFrom = new int[2 * count];
        }
        pathsFrom[count] = 0;
        for (int position = count - 1; position >= 0; position--) {
            pathsFrom[position] = pathsFrom[position + 1] | path(position);
        }
    }

    /** Tells whether one of the paths has no entry from this position on. Valid only after {@link #readFrom}. */
    boolean anyHasEnded(int paths, int position) {
        return (paths & ~pathsFrom[position]) != 0;
    }

    /** Returns the position of the first entry of one of the paths, from a position on. There must be one. */
    int nextOf(int paths, int position) {
        int next = position;
        while ((path(next) & paths) == 0) {
            next++;
        }
        return next;
    }

    int length() {
        return entries.size() / ENTRY_WORDS;
    }

    int type(int position) {
        return entries.intAt(ENTRY_WORDS * position);
    }

    /** Returns the bit of the path that an entry belongs to. */
    int path(int position) {
        return 1 << entries.intAt(ENTRY_WORDS * position + PATH);
    }

    int low(int position) {
        return entries.intAt(ENTRY_WORDS * position + LOW);
    }

    int high(int position) {
        return entries.intAt(ENTRY_WORDS * position + HIGH);
    }
}
