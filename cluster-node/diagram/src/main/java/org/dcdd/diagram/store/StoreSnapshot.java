package org.dcdd.diagram.store;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * Writes out what a store holds, and adds it to another of the same kind, under other keys and however that one is
 * spread. What keys share comes first. Restoring throws {@link org.dcdd.diagram.memory.MalformedDataException} on words that saving
 * does not write.
 */
public interface StoreSnapshot {
    /** Stands for a key whose zones belong in another store. */
    int ELSEWHERE = -1;

    /** For the first store alone, after tidying. Of the users of a shared diagram, only the leading one has any parts. */
    void saveShared(Consumer<WordBuffer> parts);

    /** For the first store alone. All users of a shared diagram call it together. */
    void restoreShared(WordBuffer part);

    /** Writes the zones of the keys from the first on, and returns the key that it stopped at, which is at most the end. */
    int saveKeys(int first, int end, WordBuffer out);

    /** Reads what one call has saved. The keys are new, and take the places of the saved ones in their order. */
    void restoreKeys(WordBuffer in, int[] keys);
}
