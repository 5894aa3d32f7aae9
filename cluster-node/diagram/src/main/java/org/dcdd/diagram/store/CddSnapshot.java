package org.dcdd.diagram.store;

import java.util.Arrays;
import java.util.function.Consumer;
import org.dcdd.diagram.layer.DiagramSnapshot;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;

/** Saves and restores a {@link CddStore}. Keys are saved as a table of distinct root pairs, and indices into it. */
record CddSnapshot(ZoneStore store, RootHandles handles, DiagramSnapshot diagram, boolean leads)
        implements StoreSnapshot {
    private static final int WORDS_PER_PAIR = 4;

    @Override
    public void saveShared(Consumer<WordBuffer> chunks) {
        if (leads) {
            diagram.save(chunks);
        }
    }

    @Override
    public void restoreShared(WordBuffer chunk) {
        // A new diagram begins. Of the one restored before, keep only the nodes that the keys here need.
        if (DiagramSnapshot.isHeader(chunk)) {
            store.collectGarbage();
        }
        if (leads) {
            diagram.restore(chunk);
        }
    }

    @Override
    public int saveKeys(int first, int end, WordBuffer out) {
        PairTable pairs = new PairTable();
        WordBuffer indices = new WordBuffer();
        for (int key = first; key < end; key++) {
            int handle = handles.of(key);
            indices.writeInt(pairs.intern(handles.strictRoot(handle), handles.overlappingRoot(handle)));
        }
        out.writeInt(pairs.size());
        for (int pair = 0; pair < pairs.size(); pair++) {
            out.writeLong(pairs.first(pair));
            out.writeLong(pairs.second(pair));
        }
        out.writeAll(indices);
        return end;
    }

    @Override
    public void restoreKeys(WordBuffer in, int[] keys) {
        long[] roots = new long[2 * in.readCount(WORDS_PER_PAIR)];
        Arrays.setAll(roots, at -> in.readLong());
        diagram.translate(roots);
        for (int key : keys) {
            int pair = in.readInt();
            MalformedDataException.require(pair >= 0 && pair < roots.length / 2, "roots that are not in their table");
            if (key != ELSEWHERE) {
                handles.set(key, handles.withRoots(roots[2 * pair], roots[2 * pair + 1]));
            }
        }
    }
}
