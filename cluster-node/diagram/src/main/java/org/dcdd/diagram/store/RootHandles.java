package org.dcdd.diagram.store;

import java.util.Arrays;
import java.util.List;
import org.dcdd.diagram.layer.ParallelLoop;
import org.dcdd.diagram.layer.ZoneDiagram;
import org.dcdd.diagram.memory.BitArena;

/**
 * Maps each key to its two roots in the diagram, the strict and the overlapping one. Many keys have the same pair, so
 * pairs are numbered. That number is the <em>handle</em>, and a key takes only the bits that the largest handle needs.
 */
final class RootHandles {
    static final int EMPTY = 0;

    private static final int WIDTH_STEP = 4;

    private final BitArena handleOfKey = new BitArena();
    private RootPairs roots = new RootPairs();
    private int width = WIDTH_STEP;
    private int keyCount;

    int of(int key) {
        return key < keyCount ? handleOfKey.get((long) key * width, width) : EMPTY;
    }

    long strictRoot(int handle) {
        return roots.strict(handle);
    }

    long overlappingRoot(int handle) {
        return roots.overlapping(handle);
    }

    int withRoots(long strictRoot, long overlappingRoot) {
        int handle = roots.intern(strictRoot, overlappingRoot);
        if (width < Integer.SIZE && handle >>> width != 0) {
            widen();
        }
        return handle;
    }

    void set(int key, int handle) {
        if (key >= keyCount) {
            keyCount = key + 1;
            handleOfKey.reserve((long) keyCount * width);
        }
        handleOfKey.set((long) key * width, width, handle);
    }

    /** Gives each key more bits. Going from the last key to the first makes that safe in place. */
    private void widen() {
        int wider = width + WIDTH_STEP;
        handleOfKey.reserve((long) keyCount * wider);
        for (int key = keyCount - 1; key >= 0; key--) {
            handleOfKey.set((long) key * wider, wider, of(key));
        }
        width = wider;
    }

    long bytes() {
        return handleOfKey.bytes() + roots.bytes();
    }

    /** Returns the bytes of the root pairs, which are the only part that a collection can shrink. */
    long pairBytes() {
        return roots.bytes();
    }

    /** Drops the pairs that no key uses, collects the diagram's garbage, and returns the bytes it still holds. */
    static long collect(List<RootHandles> all, ZoneDiagram diagram, ParallelLoop threads) {
        threads.forEach(all.size(), index -> all.get(index).dropUnusedPairs());
        int[] starts = new int[all.size() + 1];
        Arrays.setAll(
                starts,
                index -> index == 0
                        ? 0
                        : starts[index - 1] + 2 * all.get(index - 1).roots.size());
        long[] refs = new long[starts[all.size()]];
        threads.forEach(all.size(), index -> all.get(index).writeRoots(refs, starts[index]));
        long bytes = diagram.collect(refs);
        threads.forEach(all.size(), index -> all.get(index).readRoots(refs, starts[index]));
        return bytes;
    }

    private void writeRoots(long[] refs, int start) {
        for (int pair = 0; pair < roots.size(); pair++) {
            refs[start + 2 * pair] = roots.strict(pair);
            refs[start + 2 * pair + 1] = roots.overlapping(pair);
        }
    }

    /** Distinct nodes stay distinct, so the pairs get the same numbers again. */
    private void readRoots(long[] refs, int start) {
        int pairs = roots.size();
        roots = new RootPairs();
        for (int pair = 0; pair < pairs; pair++) {
            roots.intern(refs[start + 2 * pair], refs[start + 2 * pair + 1]);
        }
    }

    private void dropUnusedPairs() {
        RootPairs live = new RootPairs();
        int[] renumbered = new int[roots.size()];
        for (int key = 0; key < keyCount; key++) {
            int handle = of(key);
            if (handle != EMPTY && renumbered[handle] == EMPTY) {
                renumbered[handle] = live.intern(strictRoot(handle), overlappingRoot(handle));
            }
            set(key, renumbered[handle]);
        }
        roots = live;
    }
}
