package org.dcdd.diagram.memory;

/** Stores each distinct int array once, and numbers the arrays from 0 in order of insertion. */
public final class IntArrayInterner {
    private final IntArena words = new IntArena();

    /** The start address of each array, followed by the end of the last. */
    private final IntArena starts = new IntArena();

    private final HashIndex index;

    /** @param arrayNames what the error message calls the arrays if there are too many */
    public IntArrayInterner(String arrayNames) {
        index = new HashIndex(this::hashOf, arrayNames, 0);
        starts.allocate(1);
    }

    /** Returns the number of the array that equals the buffer's contents, and adds the array if it is new. */
    public int intern(WordBuffer array) {
        long hash = 0;
        for (int at = 0; at < array.size(); at++) {
            hash = Hashing.fold(hash, array.intAt(at) + 1L);
        }
        for (int number = index.first(hash); number != HashIndex.NONE; number = index.next()) {
            if (matches(number, array)) {
                return number;
            }
        }
        int start = words.allocateWithIntAddress(array.size());
        for (int at = 0; at < array.size(); at++) {
            words.set(start + at, array.intAt(at));
        }
        starts.set(starts.allocate(1), start + array.size());
        return index.add();
    }

    private long hashOf(int number) {
        long hash = 0;
        for (int at = start(number); at < end(number); at++) {
            hash = Hashing.fold(hash, word(at) + 1L);
        }
        return hash;
    }

    private boolean matches(int number, WordBuffer array) {
        int start = start(number);
        boolean same = end(number) - start == array.size();
        for (int at = 0; same && at < array.size(); at++) {
            same = word(start + at) == array.intAt(at);
        }
        return same;
    }

    /** Returns the address of an array's first int, for {@link #word}. */
    public int start(int number) {
        return starts.get(number);
    }

    public int end(int number) {
        return starts.get(number + 1L);
    }

    public int word(int address) {
        return words.get(address);
    }

    public int size() {
        return index.size();
    }

    public long bytes() {
        return words.bytes() + starts.bytes() + index.bytes();
    }
}
