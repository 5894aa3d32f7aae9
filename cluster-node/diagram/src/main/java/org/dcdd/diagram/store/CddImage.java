package org.dcdd.diagram.store;

import java.util.function.Consumer;
import org.dcdd.diagram.layer.DiagramImage;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.diagram.memory.PairTable;

/** Keys are saved as a table of the distinct pairs of roots, and then each key's place in it. */
record CddImage(ZoneStore store, Handles handles, DiagramImage diagram, boolean leads) implements StoreImage {
    private static final int WORDS_PER_PAIR = 4;

    @Override
    public void saveShared(Consumer<Batch> parts) {
        if (leads) {
            diagram.save(parts);
        }
    }

    @Override
    public void restoreShared(Batch part) {
        // Of the diagram before, only the nodes that the keys here need are to stay.
        if (DiagramImage.isOutline(part)) {
            store.tidy();
        }
        if (leads) {
            diagram.restore(part);
        }
    }

    @Override
    public int saveKeys(int first, int end, Batch out) {
        PairTable pairs = new PairTable();
        Batch places = new Batch();
        for (int key = first; key < end; key++) {
            int handle = handles.of(key);
            places.writeInt(pairs.intern(handles.strictRoot(handle), handles.overlappingRoot(handle)));
        }
        out.writeInt(pairs.size());
        for (int pair = 0; pair < pairs.size(); pair++) {
            out.writeLong(pairs.first(pair));
            out.writeLong(pairs.second(pair));
        }
        out.writeAll(places);
        return end;
    }

    @Override
    public void restoreKeys(Batch in, int[] keys) {
        long[] roots = new long[2 * in.readCount(WORDS_PER_PAIR)];
        for (int at = 0; at < roots.length; at++) {
            roots[at] = in.readLong();
        }
        diagram.translate(roots);
        for (int key : keys) {
            int pair = in.readInt();
            Malformed.require(pair >= 0 && pair < roots.length / 2, "roots that are not in their table");
            if (key != ELSEWHERE) {
                handles.set(key, handles.withRoots(roots[2 * pair], roots[2 * pair + 1]));
            }
        }
    }
}
