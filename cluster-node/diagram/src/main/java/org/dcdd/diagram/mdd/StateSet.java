package org.dcdd.diagram.mdd;

import java.util.Set;

/** A handle to a set of states in an MDD. It is a root for garbage collection until it is closed. */
public final class StateSet implements AutoCloseable {
    private final Set<StateSet> open;

    /** The root node on level 0. A collection renumbers it. */
    int node;

    StateSet(int node, Set<StateSet> open) {
        this.node = node;
        this.open = open;
        open.add(this);
    }

    public boolean isEmpty() {
        return node == CallFrame.EMPTY;
    }

    public boolean hasSameStatesAs(StateSet other) {
        return node == other.node;
    }

    /** Returns another handle to the same set, to be closed separately. */
    public StateSet copy() {
        return new StateSet(node, open);
    }

    @Override
    public void close() {
        open.remove(this);
    }
}
