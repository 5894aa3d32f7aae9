package org.dcdd.diagram.cmd;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.ZoneStack;

/** Tells whether a diagram includes a zone. Once its matrices and its stack have grown, it allocates nothing. */
final class InclusionCheck {
    private static final int BOTTOM = -1;

    private final CmdNodeTable nodes;

    /** For each depth of the search, what is still to be covered. */
    private final ZoneStack rests = new ZoneStack();

    /** Where to go on after a node's last child: its parent, the index of its next sibling, and the entry for that parent. */
    private final WordBuffer returns = new WordBuffer();

    InclusionCheck(CmdNodeTable nodes) {
        this.nodes = nodes;
    }

    /** Whether one path includes the zone. It only compares bounds. */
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

    /** Whether all paths together include it. */
    boolean exactly(int root, Dbm zone) {
        returns.clear();
        rests.put(0, zone);
        return nodes.isLeaf(root) || covers(0, root, 0, BOTTOM);
    }

    /** Walks on from a child. What lies inside a label goes down into its node, and what lies outside is left to the nodes after that. */
    private boolean covers(int depth, int firstParent, int firstIndex, int firstReturn) {
        Dbm rest = rests.get(depth);
        int parent = firstParent;
        int index = firstIndex;
        int entry = firstReturn;
        while (index < nodes.childCount(parent) || entry != BOTTOM) {
            if (index == nodes.childCount(parent)) {
                parent = returns.intAt(entry);
                index = returns.intAt(entry + 1);
                entry = returns.intAt(entry + 2);
                continue;
            }
            int node = nodes.child(parent, index++);
            if (isApart(node, rest)) {
                continue;
            }
            for (int at = nodes.labelStart(node); at < nodes.labelEnd(node); at++) {
                int left = nodes.left(nodes.atomAt(at));
                int right = nodes.right(nodes.atomAt(at));
                int bound = nodes.bound(nodes.atomAt(at));
                if (bound < rest.bound(left, right)) {
                    int mark = returns.size();
                    rests.put(depth + 1, rest).constrain(right, left, Bounds.complement(bound));
                    boolean covered = covers(depth + 1, parent, index, entry);
                    returns.truncate(mark);
                    if (!covered || !rest.constrain(left, right, bound)) {
                        return covered;
                    }
                }
            }
            if (nodes.isLeaf(node)) {
                return true;
            }
            returns.writeInt(parent);
            returns.writeInt(index);
            returns.writeInt(entry);
            entry = returns.size() - 3;
            parent = node;
            index = 0;
        }
        return false;
    }

    private boolean isApart(int node, Dbm zone) {
        for (int at = nodes.labelStart(node), end = nodes.labelEnd(node); at < end; at++) {
            int atom = nodes.atomAt(at);
            if (!zone.admits(nodes.left(atom), nodes.right(atom), nodes.bound(atom))) {
                return true;
            }
        }
        return false;
    }
}
