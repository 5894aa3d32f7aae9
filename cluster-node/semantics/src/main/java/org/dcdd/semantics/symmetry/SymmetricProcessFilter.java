package org.dcdd.semantics.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.zone.ClockPermutation;
import org.dcdd.zone.Dbm;

/**
 * Finds the processes whose steps a search can spare. If swapping two neighbouring identities leaves a state as it is,
 * then whatever the later process starts is a renaming of something that the earlier one starts.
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
            Arrays.stream(item.owners)
                    .distinct()
                    .forEach(owner -> owned.get(owner).add(item));
        }
        return owned.stream().map(own -> own.toArray(new IndexedVariable[0])).toArray(IndexedVariable[][]::new);
    }

    /** @param spared is filled in, by process */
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
                    if (slot.index >= firstProcess && slot.image(swap) < slot.index) {
                        spared[slot.index - firstProcess] = true;
                    }
                }
            }
            swap[earlier] = earlier;
            swap[later] = later;
        }
    }

    /** A swap is its own inverse, so the items of one of the two identities speak for both. */
    private boolean keeps(IndexedVariable[] slots, int[] discrete) {
        for (IndexedVariable slot : slots) {
            if (discrete[slot.image(swap)] != slot.renamedValue(discrete[slot.index], swap)) {
                return false;
            }
        }
        return true;
    }

    private boolean keeps(IndexedVariable[] clocks, Dbm zone) {
        group.renumberClocks(swap, clockImages);
        for (IndexedVariable clock : clocks) {
            if (!ClockPermutation.keepsBoundsOf(clock.index, clockImages, zone)) {
                return false;
            }
        }
        return true;
    }
}
