package org.dcdd.diagram.cmd;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;

/** Factors out constraints that sibling nodes share into a common parent. The set that a node denotes is kept. */
record Expansion(CmdNodeTable nodes, ExpansionHeuristic heuristic) {
    private static final int NO_KEY = -1;

    /** Adds a conjunction of atoms below a node. Descends while a child's label is part of it, and expands there. */
    int add(int node, int[] atoms) {
        if (nodes.isLeaf(node)) {
            return node;
        }
        int[] children = nodes.children(node);
        for (int index = 0; index < children.length; index++) {
            if (isLabelAmong(children[index], atoms)) {
                children[index] = add(children[index], without(atoms, nodes.label(children[index])));
                return nodes.inner(nodes.label(node), children);
            }
        }
        int[] more = Arrays.copyOf(children, children.length + 1);
        more[children.length] = nodes.leaf(atoms);
        return expand(nodes.label(node), more);
    }

    private boolean isLabelAmong(int node, int[] atoms) {
        int at = nodes.labelStart(node);
        int end = nodes.labelEnd(node);
        while (at < end && Arrays.binarySearch(atoms, nodes.atomAt(at)) >= 0) {
            at++;
        }
        return at == end;
    }

    private static int[] without(int[] atoms, int[] removed) {
        return Arrays.stream(atoms)
                .filter(atom -> Arrays.binarySearch(removed, atom) < 0)
                .toArray();
    }

    /** Returns the expanded node with this label and these children. */
    int expand(int[] label, int[] children) {
        IntArrayList open = new IntArrayList();
        Arrays.stream(children).forEach(open::addInt);
        IntArrayList done = new IntArrayList();
        boolean changed = true;
        while (changed) {
            changed = (heuristic != ExpansionHeuristic.EQUAL_CLOCKS && joinEqualValues(open, done))
                    || (heuristic != ExpansionHeuristic.EQUAL_VALUES && joinEqualClocks(open, done));
        }
        done.addAll(open);
        return nodes.inner(label, done.toIntArray());
    }

    private boolean joinEqualValues(IntArrayList open, IntArrayList done) {
        int[] group = take(open, atom -> atom, mostFrequentKey(open, atom -> atom));
        if (group.length > 0) {
            int[] shared = nodes.label(group[0]);
            for (int sibling : group) {
                shared = without(shared, without(shared, nodes.label(sibling)));
            }
            done.addInt(join(shared, group));
        }
        return group.length > 0;
    }

    private boolean joinEqualClocks(IntArrayList open, IntArrayList done) {
        int difference = mostFrequentKey(open, this::differenceOf);
        Map<List<Integer>, IntArrayList> groups = new LinkedHashMap<>();
        for (int sibling : take(open, this::differenceOf, difference)) {
            List<Integer> upper = Arrays.stream(nodes.label(sibling))
                    .filter(atom -> differenceOf(atom) == difference)
                    .boxed()
                    .toList();
            groups.computeIfAbsent(upper, unused -> new IntArrayList()).addInt(sibling);
        }
        groups.forEach((upper, group) ->
                done.addInt(join(upper.stream().mapToInt(Integer::intValue).toArray(), group.toIntArray())));
        return !groups.isEmpty();
    }

    private int differenceOf(int atom) {
        return Math.min(nodes.left(atom), nodes.right(atom)) * nodes.dimension
                + Math.max(nodes.left(atom), nodes.right(atom));
    }

    private int join(int[] upper, int[] siblings) {
        IntUnaryOperator reduced = sibling -> nodes.relabelled(sibling, without(nodes.label(sibling), upper));
        int joined = nodes.inner(upper, Arrays.stream(siblings).map(reduced).toArray());
        return nodes.isLeaf(joined) ? joined : expand(upper, nodes.children(joined));
    }

    /** Returns the key that occurs in the labels of most siblings, or {@code NO_KEY} if no two share one. */
    private int mostFrequentKey(IntArrayList siblings, IntUnaryOperator keyOf) {
        Int2IntHashMap counts = new Int2IntHashMap(0);
        Int2IntHashMap lastSiblingWithKey = new Int2IntHashMap(-1);
        int mostFrequent = NO_KEY;
        int highestCount = 1;
        for (int index = 0; index < siblings.size(); index++) {
            int sibling = siblings.getInt(index);
            for (int at = nodes.labelStart(sibling); at < nodes.labelEnd(sibling); at++) {
                int key = keyOf.applyAsInt(nodes.atomAt(at));
                int count = counts.get(key) + (lastSiblingWithKey.put(key, index) == index ? 0 : 1);
                counts.put(key, count);
                mostFrequent = count > highestCount ? key : mostFrequent;
                highestCount = Math.max(highestCount, count);
            }
        }
        return mostFrequent;
    }

    /** Removes and returns the siblings whose labels contain a key. */
    private int[] take(IntArrayList siblings, IntUnaryOperator keyOf, int key) {
        IntArrayList taken = new IntArrayList();
        for (int index = key == NO_KEY ? -1 : siblings.size() - 1; index >= 0; index--) {
            if (Arrays.stream(nodes.label(siblings.getInt(index))).anyMatch(atom -> keyOf.applyAsInt(atom) == key)) {
                taken.addInt(siblings.fastUnorderedRemove(index));
            }
        }
        return taken.toIntArray();
    }
}
