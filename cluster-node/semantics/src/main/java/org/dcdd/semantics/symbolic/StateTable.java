package org.dcdd.semantics.symbolic;

import java.util.Arrays;
import java.util.List;
import org.dcdd.diagram.memory.BitArena;
import org.dcdd.diagram.memory.HashIndex;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Range;

/** Numbers discrete states from 0, and keeps them packed. */
public final class StateTable {
    private final StatePacker packer;
    private final int[] packedInput;
    private final int[] stored;
    private final int stateBits;
    private final WordBuffer expected = new WordBuffer();
    private final BitArena bits = new BitArena();
    private final HashIndex index = new HashIndex(number -> StatePacker.hash(load(number)), "discrete states", 0);

    public StateTable(List<Range> layout) {
        packer = new StatePacker(layout);
        packedInput = packer.newPacked();
        stored = packer.newPacked();
        stateBits = packer.bits();
    }

    /** Returns the state's number. A new state gets the next free one. */
    public int intern(int[] state) {
        packer.pack(state, packedInput);
        return internPacked(packedInput, StatePacker.hash(packedInput));
    }

    /** Announces a look-up, so that {@link #fetchExpected} can prefetch its memory together with others. */
    public void expect(long hash) {
        expected.writeInt(index.homeOf(hash));
    }

    public void fetchExpected() {
        index.prefetch(expected);
        expected.clear();
    }

    public int internPacked(int[] packed, long hash) {
        for (int number = index.first(hash); number != HashIndex.NONE; number = index.next()) {
            if (Arrays.equals(load(number), packed)) {
                return number;
            }
        }
        long start = (long) index.size() * stateBits;
        bits.reserve(start + stateBits);
        bits.append(start, packed);
        return index.add();
    }

    public void read(int number, int[] state) {
        packer.unpack(load(number), state);
    }

    /** The packed state. The next call of any method reuses the array. */
    public int[] load(int number) {

        bits.read((long) number * stateBits, stateBits, stored);
        return stored;
    }

    public int stateLength() {
        return packer.stateLength();
    }

    public int size() {
        return index.size();
    }

    public long bytes() {
        return bits.bytes() + index.bytes();
    }
}
