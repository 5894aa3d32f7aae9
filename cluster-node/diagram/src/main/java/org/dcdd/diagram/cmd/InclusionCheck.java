package org.dcdd.diagram.cmd;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.ZoneStack;

/** Tests whether a clock matrix diagram includes a zone. It allocates nothing once its stacks have grown. */
final class InclusionCheck {
    private static final int BOTTOM = -1;

    private final CmdNodeTable nodes;

    /** For each depth of the recursion, the part of the zone that is still to be covered. */
    private final ZoneStack remainders = new ZoneStack();

    /** A linked stack of where to resume after a node's last child: parent, next child index, and previous entry. */
    private final WordBuffer continuations = new WordBuffer();

    InclusionCheck(CmdNodeTable nodes) {
        this.nodes = nodes;
    }

    /** Tells whether a single path includes the zone. This only compares bounds. */
    boolean onSomePath(int node, Dbm zone) {
        for (int at = nodes.labelStart(node), end = nodes.labelEnd(node); at < end; at++) {
            int atom = nodes.atomAt(at);
            if (zone.bound(nodes.left(atom), nodes.right(atom)) > nodes.bound(atom)) {
                return false;
            }
        }
        int children = nodes.childCount(node);
        for (int index = 0; index < children; index++) {
            if (onSomePath(nodes.child(node, index), zone)) {
                return true;
            }
        }
        return children == 0;
    }

    /** Tells whether the union of all paths includes the zone. */
    boolean exactly(int root, Dbm zone) {
        continuations.clear();
        remainders.put(0, zone);
        return nodes.isLeaf(root) || covers(0, root, 0, BOTTOM);
    }

    /** Continues at a child. The part of the zone inside its label goes down; the rest goes to the later nodes. */
    private boolean covers(int depth, int firstParent, int firstIndex, int firstReturn) {
        Dbm remainder = remainders.get(depth);
        int parent = firstParent;
        int index = firstIndex;
        int entry = firstReturn;
        while (index < nodes.childCount(parent) || entry != BOTTOM) {
            if (index == nodes.childCount(parent)) {
                parent = continuations.intAt(entry);
                index = continuations.intAt(entry + 1);
                entry = continuations.intAt(entry + 2);
                continue;
            }
            int node = nodes.child(parent, index++);
            if (isDisjoint(node, remainder)) {
                continue;
            }
            for (int at = nodes.labelStart(node); at < nodes.labelEnd(node); at++) {
                int left = nodes.left(nodes.atomAt(at));
                int right = nodes.right(nodes.atomAt(at));
                int bound = nodes.bound(nodes.atomAt(at));
                if (bound < remainder.bound(left, right)) {
                    int mark = continuations.size();
                    remainders.put(depth + 1, remainder).constrain(right, left, Bounds.complement(bound));
                    boolean covered = covers(depth + 1, parent, index, entry);
                    continuations.truncate(mark);
                    if (!covered || !remainder.constrain(left, right, bound)) {
                        return covered;
                    }
                }
            }
            if (nodes.isLeaf(node)) {
                return true;
            }
            continuations.writeInt(parent);
            continuations.writeInt(index);
            continuations.writeInt(entry);
            entry = continuations.size() - 3;
            parent = node;
            index = 0;
        }
        return false;
    }

    private boolean isDisjoint(int node, Dbm zone) {
        for (int at = nodes.labelStart(node), end = nodes.labelEnd(node); at < end; at++) {
            int atom = nodes.atomAt(at);
            if (!zone.admits(nodes.left(atom), nodes.right(atom), nodes.bound(atom))) {
                return true;
            }
        }
        return false;
    }
}
