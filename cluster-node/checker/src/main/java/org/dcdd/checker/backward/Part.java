package org.dcdd.checker.backward;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dcdd.checker.control.Jump;
import org.dcdd.checker.control.Site;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.IntArena;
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
final class Part {
    static final int NO_INLET = -1;

    // The words of an inlet.
    private static final int SOURCE = 0;
    private static final int JUMP = 1;
    private static final int NEXT = 2;
    private static final int WORDS = 3;

    /** The other capsules into whose states there are edges. */
    final BitSet needed = new BitSet();

    /** By state. */
    private @Nullable Region[] regions = {};

    private IntArena inlets = new IntArena();
    private List<Jump> jumps = List.of();
    private int initialStates;
    private long objects;

    /** The state's region, which is new and empty if there was none. */
    Region regionOf(int state) {
        Region region = regions[state];
        if (region == null) {
            region = new Region(state);
            regions[state] = region;
        }
        return region;
    }

    Stream<Region> regions() {
        return Arrays.stream(regions).filter(Objects::nonNull);
    }

    boolean isInitial(Region region) {
        return region.state < initialStates;
    }

    Region sourceOf(int inlet) {
        return regionOf(inlets.get(inlet + SOURCE));
    }

    Jump jumpOf(int inlet) {
        return jump(inlets.get(inlet + JUMP));
    }

    Jump jump(int index) {
        return jumps.get(index);
    }

    /** The next inlet of the same state. */
    int after(int inlet) {
        return inlets.get(inlet + NEXT);
    }

    /** Takes the place of the last layout. A state that is in both keeps its zones. */
    void readFrom(Batch in) {
        regions().forEach(region -> {
            region.site = null;
            region.firstInlet = NO_INLET;
            region.readers = Region.NO_READERS;
        });
        regions = Arrays.copyOf(regions, in.readInt());
        inlets = new IntArena();
        needed.clear();
        initialStates = in.readInt();
        List<Site> sites = in.readList(() -> Site.readFrom(in));
        jumps = in.readList(() -> Jump.readFrom(in));
        Map<List<Integer>, int[]> readerLists = new HashMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            Region own = regionOf(in.readInt());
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

    private void readEdges(Region source, Batch in) {
        for (int count = in.readInt(); count > 0; count--) {
            Region target = regionOf(in.readInt());
            needed.set(in.readInt());
            int inlet = inlets.allocateNear(WORDS);
            inlets.set(inlet + SOURCE, source.state);
            inlets.set(inlet + JUMP, in.readInt());
            inlets.set(inlet + NEXT, target.firstInlet);
            target.firstInlet = inlet;
        }
    }

    long bytes() {
        return Shelf.OBJECT_BYTES * objects + (long) Integer.BYTES * regions.length + inlets.bytes();
    }

    /** About what an own state takes without its zones. */
    static long bytesOfState(int edges) {
        return Shelf.OBJECT_BYTES + (long) Integer.BYTES * WORDS * edges;
    }
}
