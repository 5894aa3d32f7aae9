package org.dcdd.checker.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Renumbering;

/**
 * Finds the processes whose steps a search can spare. If swapping two neighbouring identities leaves a state as it is,
 * then whatever the later process starts is a renaming of something that the earlier one starts.
 */
public final class Twins {
    private final Group group;
    private final int firstProcess;
    private final int[] setOf;
    private final Item[][] slotsOf;
    private final Item[][] clocksOf;
    private final Item[] pointers;
    private final int[] swap;
    private final int[] clockImages;

    public Twins(Group group, Network network, int dimension) {
        this.group = group;
        firstProcess = network.locationIndex(0);
        setOf = group.setOfIdentity();
        slotsOf = byOwner(group.slots);
        clocksOf = byOwner(group.clocks);
        pointers = Arrays.stream(group.slots).filter(Item::mayHoldIdentity).toArray(Item[]::new);
        swap = group.unmoved();
        clockImages = new int[dimension];
    }

    private Item[][] byOwner(Item[] items) {
        List<List<Item>> owned =
                Stream.<List<Item>>generate(ArrayList::new).limit(setOf.length).toList();
        for (Item item : items) {
            Arrays.stream(item.owners)
                    .distinct()
                    .forEach(owner -> owned.get(owner).add(item));
        }
        return owned.stream().map(own -> own.toArray(new Item[0])).toArray(Item[][]::new);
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
                for (Item slot : slotsOf[later]) {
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
    private boolean keeps(Item[] slots, int[] discrete) {
        for (Item slot : slots) {
            if (discrete[slot.image(swap)] != slot.renamedValue(discrete[slot.index], swap)) {
                return false;
            }
        }
        return true;
    }

    private boolean keeps(Item[] clocks, Dbm zone) {
        group.renumberClocks(swap, clockImages);
        for (Item clock : clocks) {
            if (!Renumbering.keepsBoundsOf(clock.index, clockImages, zone)) {
                return false;
            }
        }
        return true;
    }
}
