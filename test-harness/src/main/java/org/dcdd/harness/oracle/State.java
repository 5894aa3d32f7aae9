package org.dcdd.harness.oracle;

import java.util.Arrays;

/**
 * A node of the region graph.
 *
 * @param memory the location of each process, and then every leaf of every variable
 */
@SuppressWarnings("ArrayRecordComponent") // The array is never changed, and is compared by its contents.
record State(int[] memory, Region region) {
    @Override
    public boolean equals(Object other) {
        return other instanceof State state && Arrays.equals(memory, state.memory) && region.equals(state.region);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(memory) * 65_599 + region.hashCode();
    }
}
