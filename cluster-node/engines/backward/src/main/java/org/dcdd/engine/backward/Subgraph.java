package org.dcdd.engine.backward;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.IntArena;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.backward.controlgraph.ClockEffect;
import org.dcdd.engine.backward.controlgraph.StateInvariant;
import org.jspecify.annotations.Nullable;

/**
 * One solver's part of the control graph: the states that it owns, their outgoing edges, and the targets of those
 * edges. Each edge is stored as an in-edge of its target.
 *
 * <p>The serialised form has the numbers of all states and of initial states, the invariants, the clock effects, and
 * the owned states. A state has its number, invariant, readers and edges. An edge has its target, the target's owner,
 * and its clock effect.
 */
final class Subgraph {
    static final int NO_IN_EDGE = -1;

    // The fields of an in-edge.
    private static final int SOURCE = 0;
    private static final int EFFECT = 1;
    private static final int NEXT = 2;
    private static final int WORDS = 3;

    /** The solvers that own the target of some edge. */
    final BitSet needed = new BitSet();

    /** Indexed by state; null for a state outside this subgraph. */
    private @Nullable StateFederation[] federations = {};

    private IntArena inEdges = new IntArena();
    private List<ClockEffect> effects = List.of();
    private int initialStates;
    private long objects;

    /** Returns the state's federation, and creates an empty one if there is none. */
    StateFederation federationOf(int state) {
        StateFederation federation = federations[state];
        if (federation == null) {
            federation = new StateFederation(state);
            federations[state] = federation;
        }
        return federation;
    }

    Stream<StateFederation> federations() {
        return Arrays.stream(federations).filter(Objects::nonNull);
    }

    boolean isInitial(StateFederation federation) {
        return federation.state < initialStates;
    }

    StateFederation sourceOf(int inEdge) {
        return federationOf(inEdges.get(inEdge + SOURCE));
    }

    ClockEffect effectOf(int inEdge) {
        return effect(inEdges.get(inEdge + EFFECT));
    }

    ClockEffect effect(int index) {
        return effects.get(index);
    }

    /** The next edge into the same state, or {@link #NO_IN_EDGE}. */
    int nextInEdge(int inEdge) {
        return inEdges.get(inEdge + NEXT);
    }

    /** Replaces the subgraph. A state that is in both the old and the new one keeps its zones. */
    void readFrom(WordBuffer in) {
        federations().forEach(federation -> {
            federation.invariant = null;
            federation.firstInEdge = NO_IN_EDGE;
            federation.readers = StateFederation.NO_READERS;
        });
        federations = Arrays.copyOf(federations, in.readInt());
        inEdges = new IntArena();
        needed.clear();
        initialStates = in.readInt();
        List<StateInvariant> invariants = in.readList(() -> StateInvariant.readFrom(in));
        effects = in.readList(() -> ClockEffect.readFrom(in));
        Map<List<Integer>, int[]> readerLists = new HashMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            StateFederation own = federationOf(in.readInt());
            own.invariant = invariants.get(in.readInt());
            own.readers = readerLists.computeIfAbsent(
                    in.readList(in::readInt),
                    readers -> readers.stream().mapToInt(Integer::intValue).toArray());
            readEdges(own, in);
        }
        federations()
                .filter(federation -> federation.invariant == null && federation.firstInEdge == NO_IN_EDGE)
                .toList()
                .forEach(unused -> federations[unused.state] = null);
        objects = federations().count() + 4L * (invariants.size() + effects.size());
    }

    private void readEdges(StateFederation source, WordBuffer in) {
        for (int count = in.readInt(); count > 0; count--) {
            StateFederation target = federationOf(in.readInt());
            needed.set(in.readInt());
            int inEdge = inEdges.allocateWithIntAddress(WORDS);
            inEdges.set(inEdge + SOURCE, source.state);
            inEdges.set(inEdge + EFFECT, in.readInt());
            inEdges.set(inEdge + NEXT, target.firstInEdge);
            target.firstInEdge = inEdge;
        }
    }

    long bytes() {
        return DbmPool.OBJECT_BYTES * objects + (long) Integer.BYTES * federations.length + inEdges.bytes();
    }

    /** Estimates the memory of an owned state, without its zones. */
    static long bytesOfState(int edges) {
        return DbmPool.OBJECT_BYTES + (long) Integer.BYTES * WORDS * edges;
    }
}
