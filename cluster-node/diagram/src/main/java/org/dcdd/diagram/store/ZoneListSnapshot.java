package org.dcdd.diagram.store;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;

/** Saves and restores a store as lists of zones: for each key, a count and that many zones. */
record ZoneListSnapshot(ZoneLists store, ZoneCodec codec) implements StoreSnapshot {
    private static final int CHUNK_WORDS = 1 << 18;

    /** A store that can list the zones of each key. */
    interface ZoneLists {
        /** Passes the minimal constraints of each of a key's zones to the consumer, and returns the number of zones. */
        int forEachZone(int key, Consumer<Constraints> consumer);

        /** Adds a zone without testing whether it is covered. */
        void put(int key, Dbm zone);
    }

    @Override
    public void saveShared(Consumer<WordBuffer> chunks) {
        // Lists share no data.
    }

    @Override
    public void restoreShared(WordBuffer chunk) {
        throw new MalformedDataException("a diagram in a search that keeps lists");
    }

    @Override
    public int saveKeys(int first, int end, WordBuffer out) {
        int key = first;
        for (; key < end && out.size() < CHUNK_WORDS; key++) {
            int countAt = out.append(1);
            out.setInt(countAt, store.forEachZone(key, out::writeConstraints));
        }
        return key;
    }

    @Override
    public void restoreKeys(WordBuffer in, int[] keys) {
        for (int key : keys) {
            for (int count = in.readCount(1); count > 0; count--) {
                if (key == ELSEWHERE) {
                    ZoneCodec.skip(in);
                } else {
                    store.put(key, codec.read(in));
                }
            }
        }
    }
}
