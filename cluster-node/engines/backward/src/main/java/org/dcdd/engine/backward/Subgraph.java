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
 * A capsule's part of the control graph: its own states with the edges that leave them, and the states that those lead to. An
 * <em>inlet</em> is an edge, seen from its target.
 *
 * <pre>
 * layout: the numbers of all states and of the initial ones, the sites, the jumps, and the own states
 * state:  its number, its site, its readers, and its edges, each as the target, its owner, and the jump
 * </pre>
 */
final class Subgraph {
    static final int NO_IN_EDGE = -1;

    // The words of an inlet.
    private static final int SOURCE = 0;
    private static final int EFFECT = 1;
    private static final int NEXT = 2;
    private static final int WORDS = 3;

    /** The other capsules into whose states there are edges. */
    final BitSet needed = new BitSet();

    /** By state. */
    private @Nullable StateFederation[] federations = {};

    private IntArena inEdges = new IntArena();
    private List<ClockEffect> effects = List.of();
    private int initialStates;
    private long objects;

    /** The state's region, which is new and empty if there was none. */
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

    /** The next inlet of the same state. */
    int nextInEdge(int inEdge) {
        return inEdges.get(inEdge + NEXT);
    }

    /** Takes the place of the last layout. A state that is in both keeps its zones. */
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

    /** About what an own state takes without its zones. */
    static long bytesOfState(int edges) {
        return DbmPool.OBJECT_BYTES + (long) Integer.BYTES * WORDS * edges;
    }
}
