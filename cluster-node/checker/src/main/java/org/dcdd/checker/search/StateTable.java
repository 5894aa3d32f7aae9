package org.dcdd.checker.search;

import java.util.Arrays;
import java.util.List;
import org.dcdd.diagram.memory.HashIndex;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.model.Range;

/** Numbers discrete states from 0, and keeps them packed. */
public final class StateTable {
    private final StatePacker packer;
    private final int[] given;
    private final int[] stored;
    private final IntArena words = new IntArena();
    private final HashIndex index = new HashIndex(number -> StatePacker.hash(load(number)), "discrete states", 0);

    public StateTable(List<Range> layout) {
        packer = new StatePacker(layout);
        given = packer.newPacked();
        stored = packer.newPacked();
    }

    /** Returns the state's number, which is the former size if the state is new. */
    public int intern(int[] state) {
        packer.pack(state, given);
        return internPacked(given, StatePacker.hash(given));
    }

    int internPacked(int[] packed, long hash) {
        for (int number = index.first(hash); number != HashIndex.NONE; number = index.next()) {
            if (Arrays.equals(load(number), packed)) {
                return number;
            }
        }
        long start = words.allocate(packed.length);
        for (int word = 0; word < packed.length; word++) {
            words.set(start + word, packed[word]);
        }
        return index.add();
    }

    public void read(int number, int[] state) {
        packer.unpack(load(number), state);
    }

    private int[] load(int number) {
        long start = (long) number * stored.length;
        for (int word = 0; word < stored.length; word++) {
            stored[word] = words.get(start + word);
        }
        return stored;
    }

    public int stateLength() {
        return packer.stateLength();
    }

    public int size() {
        return index.size();
    }

    public long bytes() {
        return words.bytes() + index.bytes();
    }
}
