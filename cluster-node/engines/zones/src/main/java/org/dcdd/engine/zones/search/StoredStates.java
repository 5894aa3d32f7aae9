package org.dcdd.engine.zones.search;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.StoreSnapshot;
import org.dcdd.model.Range;
import org.dcdd.semantics.symbolic.StatePacker;
import org.dcdd.semantics.symbolic.StateTable;

/** Saves a shard's discrete states with their stored zones, and restores those that it owns from the chunks of any. */
record StoredStates(ShardPlace place, List<Range> layout, StateTable states, StoreSnapshot store) {
    void save(Supplier<WordBuffer> newChunk, Consumer<WordBuffer> chunks) {
        int statesPerChunk = Math.max(1, ChunkWriter.CHUNK_WORDS / (new StatePacker(layout).newPacked().length + 1));
        WordBuffer zones = new WordBuffer();
        int first = 0;
        while (first < states.size()) {
            zones.clear();
            int end = store.saveKeys(first, first + Math.min(statesPerChunk, states.size() - first), zones);
            WordBuffer chunk = newChunk.get();
            chunk.writeInt(end - first);
            for (; first < end; first++) {
                chunk.writeInts(states.load(first));
            }
            chunk.writeAll(zones);
            chunks.accept(chunk);
        }
    }

    void restore(WordBuffer in) {
        StatePacker packer = new StatePacker(layout);
        int[] packed = packer.newPacked();
        int[] unpacked = new int[packer.stateLength()];
        int[] keys = new int[in.readCount(packed.length + 1)];
        for (int at = 0; at < keys.length; at++) {
            keys[at] = StoreSnapshot.ELSEWHERE;
            in.readInts(packed);
            if (place.owns(packed)) {
                MalformedDataException.require(packer.isValid(packed, unpacked), "a value outside its range");
                int fresh = states.size();
                keys[at] = states.internPacked(packed, StatePacker.hash(packed));
                MalformedDataException.require(keys[at] == fresh, "a state for the second time");
            }
        }
        store.restoreKeys(in, keys);
    }
}
