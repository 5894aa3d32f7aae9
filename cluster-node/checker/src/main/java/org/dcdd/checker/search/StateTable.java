package org.dcdd.checker.search;

import java.util.Arrays;
import java.util.List;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.diagram.memory.Mixing;
import org.dcdd.model.Range;

/** Numbers discrete states from 0. Each is packed into as few bits as its declared ranges allow. */
public final class StateTable {
    private static final int MAX_SLOTS = 1 << 30;

    private final int[] minima;
    private final int[] widths;
    private final int[] packed;
    private final IntArena words = new IntArena();

    /** Open addressing, at most three quarters full. A slot holds a state's number plus one, or 0 if it is free. */
    private int[] slots = new int[16];

    private int size;

    public StateTable(List<Range> layout) {
        minima = layout.stream().mapToInt(Range::min).toArray();
        widths = layout.stream()
                .mapToInt(range -> Long.SIZE - Long.numberOfLeadingZeros(range.size() - 1))
                .toArray();
        packed = new int[(Arrays.stream(widths).sum() + Integer.SIZE - 1) / Integer.SIZE];
    }

    /** Returns the state's number, which is the former size if the state is new. */
    public int intern(int[] state) {
        pack(state);
        int slot = homeSlot();
        while (slots[slot] != 0) {
            if (isPacked(slots[slot] - 1)) {
                return slots[slot] - 1;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        long start = words.allocate(packed.length);
        for (int word = 0; word < packed.length; word++) {
            words.set(start + word, packed[word]);
        }
        slots[slot] = ++size;
        if (size > slots.length / 4 * 3) {
            grow();
        }
        return size - 1;
    }

    public void read(int number, int[] state) {
        long address = (long) number * packed.length;
        long bits = 0;
        int available = 0;
        for (int field = 0; field < widths.length; field++) {
            if (available < widths[field]) {
                bits |= Integer.toUnsignedLong(words.get(address++)) << available;
                available += Integer.SIZE;
            }
            state[field] = minima[field] + (int) (bits & ((1L << widths[field]) - 1));
            bits >>>= widths[field];
            available -= widths[field];
        }
    }

    public int stateLength() {
        return widths.length;
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return words.bytes() + (long) slots.length * Integer.BYTES;
    }

    private void pack(int[] state) {
        long bits = 0;
        int used = 0;
        int word = 0;
        for (int field = 0; field < widths.length; field++) {
            bits |= Integer.toUnsignedLong(state[field] - minima[field]) << used;
            used += widths[field];
            if (used >= Integer.SIZE) {
                packed[word++] = (int) bits;
                bits >>>= Integer.SIZE;
                used -= Integer.SIZE;
            }
        }
        if (used > 0) {
            packed[word] = (int) bits;
        }
    }

    private boolean isPacked(int number) {
        long start = (long) number * packed.length;
        for (int word = 0; word < packed.length; word++) {
            if (words.get(start + word) != packed[word]) {
                return false;
            }
        }
        return true;
    }

    private int homeSlot() {
        long hash = 0;
        for (int word : packed) {
            hash = Mixing.fold(hash, word);
        }
        return Mixing.slot(hash, slots.length);
    }

    private void grow() {
        if (slots.length == MAX_SLOTS) {
            throw new CapacityException(
                    "there are more than " + size + " discrete states, the most that one table holds");
        }
        slots = new int[2 * slots.length];
        for (int number = 0; number < size; number++) {
            for (int word = 0; word < packed.length; word++) {
                packed[word] = words.get((long) number * packed.length + word);
            }
            int slot = homeSlot();
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = number + 1;
        }
    }
}
