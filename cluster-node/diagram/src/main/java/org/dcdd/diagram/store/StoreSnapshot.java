package org.dcdd.diagram.store;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Saves a store's contents for a checkpoint, and adds them to another store of the same kind, under other keys and with
 * any threads and layers. Data that keys share comes first. Malformed input gives a {@code MalformedDataException}.
 */
public interface StoreSnapshot {
    /** Stands for a key whose zones belong in another store. */
    int ELSEWHERE = -1;

    /** Saves the shared data, after a collection. Call on the first sibling. Only a diagram's leading user has any. */
    void saveShared(Consumer<WordBuffer> chunks);

    /** Restores one chunk of shared data. All users of a shared diagram call it together, on their first sibling. */
    void restoreShared(WordBuffer chunk);

    /** Saves the zones of the keys from {@code first} on. Returns the first key not saved, at most {@code end}. */
    int saveKeys(int first, int end, WordBuffer out);

    /** Restores what one call of {@link #saveKeys} wrote, under these unused keys, in the order of the saved ones. */
    void restoreKeys(WordBuffer in, int[] keys);
}
