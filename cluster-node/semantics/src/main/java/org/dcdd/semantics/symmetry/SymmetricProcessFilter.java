package org.dcdd.semantics.symmetry;

import java.util.Arrays;
import java.util.List;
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
    private final IndexedVariable[][] variablesOf;
    private final IndexedVariable[][] clocksOf;
    private final IndexedVariable[] identityVariables;
    private final int[] swap;
    private final int[] clockImages;

    public SymmetricProcessFilter(SymmetryGroup group, Network network, int dimension) {
        this.group = group;
        firstProcess = network.locationIndex(0);
        setOf = group.setOfIdentity();
        variablesOf = group.byOwner(List.of(group.variables));
        clocksOf = group.byOwner(List.of(group.clocks));
        identityVariables = Arrays.stream(group.variables)
                .filter(IndexedVariable::mayHoldIdentity)
                .toArray(IndexedVariable[]::new);
        swap = group.trivialPermutation();
        clockImages = new int[dimension];
    }

    /** Sets {@code skipped[p]} for each process p whose actions are redundant in this state. */
    public void find(int[] discrete, Dbm zone, boolean[] skipped) {
        Arrays.fill(skipped, false);
        for (int later = 1; later < swap.length; later++) {
            int earlier = later - 1;
            swap[earlier] = later;
            swap[later] = earlier;
            if (setOf[earlier] == setOf[later]
                    && swapPreserves(variablesOf[earlier], discrete)
                    && swapPreserves(identityVariables, discrete)
                    && swapPreserves(clocksOf[earlier], zone)) {
                for (IndexedVariable variable : variablesOf[later]) {
                    if (variable.index() >= firstProcess && variable.image(swap) < variable.index()) {
                        skipped[variable.index() - firstProcess] = true;
                    }
                }
            }
            swap[earlier] = earlier;
            swap[later] = later;
        }
    }

    /** Whether the swap preserves these values. It is its own inverse, so checking one identity covers both. */
    private boolean swapPreserves(IndexedVariable[] variables, int[] discrete) {
        for (IndexedVariable variable : variables) {
            if (discrete[variable.image(swap)] != variable.permutedValue(discrete[variable.index()], swap)) {
                return false;
            }
        }
        return true;
    }

    private boolean swapPreserves(IndexedVariable[] clocks, Dbm zone) {
        group.permuteClocks(swap, clockImages);
        for (IndexedVariable clock : clocks) {
            if (!ClockPermutation.preservesBoundsOf(clock.index(), clockImages, zone)) {
                return false;
            }
        }
        return true;
    }
}
