package org.dcdd.diagram.store;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

    /**
     * Drops the pairs that no key has any more, and then all nodes that the others do not reach.
     *
     * @return the bytes that the diagram still holds
     */
    static long collect(List<Handles> all, Diagram diagram) {
        long[] refs = all.stream().flatMapToLong(Handles::liveRoots).toArray();
        long bytes = diagram.collect(refs);
        int next = 0;
        for (Handles handles : all) {
            // Distinct nodes stay distinct, so the pairs get the same numbers again.
            int pairs = handles.roots.size();
            handles.roots.clear();
            for (int pair = 0; pair < pairs; pair++, next += 2) {
                handles.roots.intern(refs[next], refs[next + 1]);
            }
        }
        return bytes;
    }

    private LongStream liveRoots() {
        PairTable live = withEmptyHandle();
        for (int key = 0; key < handleOfKey.size(); key++) {
            handleOfKey.set(key, live.intern(strictRoot(key), overlappingRoot(key)));
        }
        roots = live;
        return IntStream.range(0, 2 * live.size())
                .mapToLong(index -> index % 2 == 0 ? live.first(index / 2) : live.second(index / 2));
    }

    private int handle(int key) {
        return key < handleOfKey.size() ? handleOfKey.get(key) : EMPTY;
    }
}
