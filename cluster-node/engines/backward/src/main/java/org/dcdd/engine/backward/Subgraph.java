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
    static final int NO_INLET = -1;

    // The words of an inlet.
    private static final int SOURCE = 0;
    private static final int JUMP = 1;
    private static final int NEXT = 2;
    private static final int WORDS = 3;

    /** The other capsules into whose states there are edges. */
    final BitSet needed = new BitSet();

    /** By state. */
    private @Nullable StateFederation[] regions = {};

    private IntArena inlets = new IntArena();
    private List<ClockEffect> jumps = List.of();
    private int initialStates;
    private long objects;

    /** The state's region, which is new and empty if there was none. */
    StateFederation regionOf(int state) {
        StateFederation region = regions[state];
        if (region == null) {
            region = new StateFederation(state);
            regions[state] = region;
        }
        return region;
    }

    Stream<StateFederation> regions() {
        return Arrays.stream(regions).filter(Objects::nonNull);
    }

    boolean isInitial(StateFederation region) {
        return region.state < initialStates;
    }

    StateFederation sourceOf(int inlet) {
        return regionOf(inlets.get(inlet + SOURCE));
    }

    ClockEffect jumpOf(int inlet) {
        return jump(inlets.get(inlet + JUMP));
    }

    ClockEffect jump(int index) {
        return jumps.get(index);
    }

    /** The next inlet of the same state. */
    int after(int inlet) {
        return inlets.get(inlet + NEXT);
    }

    /** Takes the place of the last layout. A state that is in both keeps its zones. */
    void readFrom(WordBuffer in) {
        regions().forEach(region -> {
            region.site = null;
            region.firstInlet = NO_INLET;
            region.readers = StateFederation.NO_READERS;
        });
        regions = Arrays.copyOf(regions, in.readInt());
        inlets = new IntArena();
        needed.clear();
        initialStates = in.readInt();
        List<StateInvariant> sites = in.readList(() -> StateInvariant.readFrom(in));
        jumps = in.readList(() -> ClockEffect.readFrom(in));
        Map<List<Integer>, int[]> readerLists = new HashMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            StateFederation own = regionOf(in.readInt());
            own.site = sites.get(in.readInt());
            own.readers = readerLists.computeIfAbsent(
                    in.readList(in::readInt),
                    readers -> readers.stream().mapToInt(Integer::intValue).toArray());
            readEdges(own, in);
        }
        regions()
                .filter(region -> region.site == null && region.firstInlet == NO_INLET)
                .toList()
                .forEach(stranger -> regions[stranger.state] = null);
        objects = regions().count() + 4L * (sites.size() + jumps.size());
    }

    private void readEdges(StateFederation source, WordBuffer in) {
        for (int count = in.readInt(); count > 0; count--) {
            StateFederation target = regionOf(in.readInt());
            needed.set(in.readInt());
            int inlet = inlets.allocateWithIntAddress(WORDS);
            inlets.set(inlet + SOURCE, source.state);
            inlets.set(inlet + JUMP, in.readInt());
            inlets.set(inlet + NEXT, target.firstInlet);
            target.firstInlet = inlet;
        }
    }

    long bytes() {
        return DbmPool.OBJECT_BYTES * objects + (long) Integer.BYTES * regions.length + inlets.bytes();
    }

    /** About what an own state takes without its zones. */
    static long bytesOfState(int edges) {
        return DbmPool.OBJECT_BYTES + (long) Integer.BYTES * WORDS * edges;
    }
}
