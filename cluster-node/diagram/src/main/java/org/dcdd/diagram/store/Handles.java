package org.dcdd.diagram.store;

import java.util.Arrays;
import org.dcdd.diagram.layer.Diagram;
import org.dcdd.diagram.layer.Ref;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.diagram.memory.PairTable;

/**
 * Maps each key to its two roots in the diagram, the strict and the overlapping one. Many keys have the same pair, so
 * pairs are numbered, and a key costs one int.
 */
final class Handles {
    private static final int EMPTY = 0;

    private final IntArena handleOfKey = new IntArena();
    private PairTable roots = withEmptyHandle();

    private static PairTable withEmptyHandle() {
        PairTable table = new PairTable();
        table.intern(Ref.FALSE, Ref.FALSE);
        return table;
    }

    boolean isEmpty(int key) {
        return handle(key) == EMPTY;
    }

    long strictRoot(int key) {
        return roots.first(handle(key));
    }

    long overlappingRoot(int key) {
        return roots.second(handle(key));
    }

    void set(int key, long strictRoot, long overlappingRoot) {
        if (key >= handleOfKey.size()) {
            handleOfKey.allocate(key + 1L - handleOfKey.size());
        }
        handleOfKey.set(key, roots.intern(strictRoot, overlappingRoot));
    }

    long bytes() {
        return handleOfKey.bytes() + roots.bytes();
    }

    /** Drops the pairs that no key has any more, and then all nodes that the others do not reach. */
    void collect(Diagram diagram) {
        PairTable live = withEmptyHandle();
        for (int key = 0; key < handleOfKey.size(); key++) {
            handleOfKey.set(key, live.intern(strictRoot(key), overlappingRoot(key)));
        }
        long[] refs = new long[2 * live.size()];
        Arrays.setAll(refs, index -> index % 2 == 0 ? live.first(index / 2) : live.second(index / 2));
        diagram.collect(refs);
        // Distinct nodes stay distinct, so the pairs get the same numbers again.
        live.clear();
        for (int index = 0; index < refs.length; index += 2) {
            live.intern(refs[index], refs[index + 1]);
        }
        roots = live;
    }

    private int handle(int key) {
        return key < handleOfKey.size() ? handleOfKey.get(key) : EMPTY;
    }
}
