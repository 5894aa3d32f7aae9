package org.dcdd.diagram.mdd;

import java.util.Set;

/** A set of states in the layers. It survives collections until it is closed. */
public final class StateSet implements AutoCloseable {
    private final Set<StateSet> open;

    /** On the top level. A collection changes it. */
    int node;

    StateSet(int node, Set<StateSet> open) {
        this.node = node;
        this.open = open;
        open.add(this);
    }

    public boolean isEmpty() {
        return node == OperationCall.EMPTY;
    }

    public boolean hasSameStatesAs(StateSet other) {
        return node == other.node;
    }

    /** The same states, with a life of their own. */
    public StateSet copy() {
        return new StateSet(node, open);
    }

    @Override
    public void close() {
        open.remove(this);
    }
}
