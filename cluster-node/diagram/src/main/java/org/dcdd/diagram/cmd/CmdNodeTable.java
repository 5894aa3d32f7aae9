package org.dcdd.diagram.cmd;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.agrona.collections.IntArrayList;
import org.dcdd.diagram.memory.IntArrayInterner;
import org.dcdd.diagram.memory.PairTable;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Constraints;

/**
 * The unique table of clock matrix diagrams. A node is an immutable label and its children, and a leaf stands for its
 * label alone. A label is an ascending array of <em>atoms</em>, which are the numbers of single clock constraints.
 */
final class CmdNodeTable {
    /** The node for the empty set. It is never a child. */
    static final int EMPTY = -1;

    static final int[] NONE = {};

    final int dimension;
    private final LongConsumer memoryCheck;
    private final PairTable atoms = new PairTable();
    private final IntArrayInterner labels = new IntArrayInterner("labels of matrix nodes");
    private final IntArrayInterner nodes = new IntArrayInterner("matrix nodes");
    private final WordBuffer key = new WordBuffer();

    /** @param memoryCheck gets the table's bytes whenever a node is made, and may throw to abort the operation */
    CmdNodeTable(int dimension, LongConsumer memoryCheck) {
        this.dimension = dimension;
        this.memoryCheck = memoryCheck;
    }

    /** Returns an empty table with the same dimension and memory check. */
    CmdNodeTable emptyCopy() {
        return new CmdNodeTable(dimension, memoryCheck);
    }

    int[] labelFor(Constraints constraints) {
        int[] label = new int[constraints.size()];
        for (int at = 0; at < label.length; at++) {
            label[at] = atoms.intern(
                    Constraints.pack(constraints.left(at), constraints.right(at), 0), constraints.bound(at));
        }
        Arrays.sort(label);
        return label;
    }

    int leaf(int[] label) {
        return intern(label, NONE);
    }

    /** Makes an inner node. An unlabelled child is replaced by its children; if it has none, the node is a leaf. */
    int inner(int[] label, int... children) {
        IntArrayList kept = new IntArrayList();
        for (int child : children) {
            if (child != EMPTY && labelSize(child) > 0) {
                kept.addInt(child);
            } else if (child != EMPTY && isLeaf(child)) {
                return leaf(label);
            } else if (child != EMPTY) {
                Arrays.stream(children(child)).forEach(kept::addInt);
            }
        }
        return kept.isEmpty() ? EMPTY : intern(label, ascending(kept.toIntArray()));
    }

    /** Returns the node that has another node's children, if any, under this label. */
    int relabelled(int node, int[] label) {
        return intern(label, children(node));
    }

    private static int[] ascending(int[] numbers) {
        Arrays.sort(numbers);
        int distinct = 1;
        for (int number : numbers) {
            if (number != numbers[distinct - 1]) {
                numbers[distinct++] = number;
            }
        }
        return distinct == numbers.length ? numbers : Arrays.copyOf(numbers, distinct);
    }

    private int intern(int[] label, int[] children) {
        memoryCheck.accept(bytes());
        key.clear();
        key.writeInts(label);
        int number = labels.intern(key);
        key.clear();
        key.writeInt(number);
        key.writeInts(children);
        return nodes.intern(key);
    }

    boolean isLeaf(int node) {
        return childCount(node) == 0;
    }

    int childCount(int node) {
        return nodes.end(node) - nodes.start(node) - 1;
    }

    int child(int node, int index) {
        return nodes.word(nodes.start(node) + 1 + index);
    }

    int[] children(int node) {
        int[] children = new int[childCount(node)];
        Arrays.setAll(children, index -> child(node, index));
        return children;
    }

    /** Returns the address of the first atom of a node's label, for {@link #atomAt}. */
    int labelStart(int node) {
        return labels.start(nodes.word(nodes.start(node)));
    }

    int labelEnd(int node) {
        return labels.end(nodes.word(nodes.start(node)));
    }

    int labelSize(int node) {
        return labelEnd(node) - labelStart(node);
    }

    int atomAt(int address) {
        return labels.word(address);
    }

    int[] label(int node) {
        int start = labelStart(node);
        int[] label = new int[labelSize(node)];
        Arrays.setAll(label, index -> atomAt(start + index));
        return label;
    }

    int left(int atom) {
        return (char) atoms.first(atom);
    }

    int right(int atom) {
        return (int) atoms.first(atom) >>> Character.SIZE;
    }

    int bound(int atom) {
        return (int) atoms.second(atom);
    }

    Constraints constraints(int node) {
        Constraints constraints = new Constraints();
        for (int atom : label(node)) {
            constraints.add(left(atom), right(atom), bound(atom));
        }
        return constraints;
    }

    int size() {
        return nodes.size();
    }

    long bytes() {
        return atoms.bytes() + labels.bytes() + nodes.bytes();
    }
}
