package org.dcdd.semantics.localtime;

import java.util.List;
import org.dcdd.model.Network;
import org.dcdd.semantics.symbolic.InversePermutation;
import org.dcdd.semantics.symmetry.Canonicaliser;
import org.dcdd.semantics.symmetry.SymmetryGroup;
import org.dcdd.semantics.trace.LocalRun;
import org.dcdd.zone.ClockPermutation;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LocalZones;

/** Symmetry reduction for local zones. The synchronised zone chooses the permutation, and the local zone follows it. */
final class LocalSymmetry {
    final SymmetryGroup group;
    final Canonicaliser canonicaliser;

    private final Network network;
    private final TimeGroups groups;
    private final LocalZones zones;
    private final int[] images;
    private final Dbm permuted;

    LocalSymmetry(SymmetryGroup group, Network network, TimeGroups groups, LocalZones zones) {
        this.group = group;
        this.network = network;
        this.groups = groups;
        this.zones = zones;
        canonicaliser = new Canonicaliser(group, network, network.clocks().size());
        images = new int[zones.dimension()];
        permuted = Dbm.zero(zones.dimension());
    }

    /** Permutes the local zone in place. The canonicaliser then has the discrete state and the synchronised zone. */
    void canonicalise(int[] discrete, Dbm synchronised, Dbm local) {
        canonicaliser.canonicalise(discrete, synchronised);
        int[] permutation = canonicaliser.permutation();
        group.permuteClocks(permutation, images);
        for (int each = 0; each < groups.count(); each++) {
            images[zones.referenceOf(each)] = zones.referenceOf(imageOfGroup(each, permutation));
        }
        ClockPermutation.apply(images, local, permuted);
        local.set(permuted);
    }

    int imageOfGroup(int timeGroup, int[] permutation) {
        int location = network.locationIndex(groups.membersOf(timeGroup)[0]);
        return groups.groupOf(group.imageOfVariable(location, permutation) - network.locationIndex(0));
    }

    /** As {@link InversePermutation#undo}, for the stays that the latest step has begun. Call it before that. */
    List<LocalRun.Stay> undo(List<LocalRun.Stay> stays, InversePermutation inverse) {
        int[] clockImages = inverse.clockImages();
        return stays.stream()
                .map(stay -> new LocalRun.Stay(
                        imageOfGroup(stay.group(), inverse.current()),
                        ClockPermutation.apply(clockImages, stay.invariant()),
                        stay.delays()))
                .toList();
    }
}
