package org.dcdd.semantics.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.zone.ClockPermutation;
import org.dcdd.zone.Dbm;

/**
 * Finds the processes whose actions a search can skip. If swapping two adjacent identities leaves a state unchanged,
 * every action that the later process starts is symmetric to one that the earlier process starts.
 */
public final class SymmetricProcessFilter {
    private final SymmetryGroup group;
    private final int firstProcess;
    private final int[] setOf;
    private final IndexedVariable[][] slotsOf;
    private final IndexedVariable[][] clocksOf;
    private final IndexedVariable[] pointers;
    private final int[] swap;
    private final int[] clockImages;

    public SymmetricProcessFilter(SymmetryGroup group, Network network, int dimension) {
        this.group = group;
        firstProcess = network.locationIndex(0);
        setOf = group.setOfIdentity();
        slotsOf = byOwner(group.slots);
        clocksOf = byOwner(group.clocks);
        pointers = Arrays.stream(group.slots)
                .filter(IndexedVariable::mayHoldIdentity)
                .toArray(IndexedVariable[]::new);
        swap = group.unmoved();
        clockImages = new int[dimension];
    }

    private IndexedVariable[][] byOwner(IndexedVariable[] items) {
        List<List<IndexedVariable>> owned = Stream.<List<IndexedVariable>>generate(ArrayList::new)
                .limit(setOf.length)
                .toList();
        for (IndexedVariable item : items) {
            Arrays.stream(item.owners())
                    .distinct()
                    .forEach(owner -> owned.get(owner).add(item));
        }
        return owned.stream().map(own -> own.toArray(new IndexedVariable[0])).toArray(IndexedVariable[][]::new);
    }

    /** Sets {@code skipped[p]} for each process p whose actions are redundant in this state. */
    public void find(int[] discrete, Dbm zone, boolean[] spared) {
        Arrays.fill(spared, false);
        for (int later = 1; later < swap.length; later++) {
            int earlier = later - 1;
            swap[earlier] = later;
            swap[later] = earlier;
            if (setOf[earlier] == setOf[later]
                    && keeps(slotsOf[earlier], discrete)
                    && keeps(pointers, discrete)
                    && keeps(clocksOf[earlier], zone)) {
                for (IndexedVariable slot : slotsOf[later]) {
                    if (slot.index() >= firstProcess && slot.image(swap) < slot.index()) {
                        spared[slot.index() - firstProcess] = true;
                    }
                }
            }
            swap[earlier] = earlier;
            swap[later] = later;
        }
    }

    /** Whether the swap preserves these values. It is its own inverse, so checking one identity covers both. */
    private boolean keeps(IndexedVariable[] slots, int[] discrete) {
        for (IndexedVariable slot : slots) {
            if (discrete[slot.image(swap)] != slot.renamedValue(discrete[slot.index()], swap)) {
                return false;
            }
        }
        return true;
    }

    private boolean keeps(IndexedVariable[] clocks, Dbm zone) {
        group.renumberClocks(swap, clockImages);
        for (IndexedVariable clock : clocks) {
            if (!ClockPermutation.keepsBoundsOf(clock.index(), clockImages, zone)) {
                return false;
            }
        }
        return true;
    }
}
