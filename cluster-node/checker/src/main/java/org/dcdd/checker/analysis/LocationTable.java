package org.dcdd.checker.analysis;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;
import org.dcdd.model.Network;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.LuBounds;

/**
 * Triples of ints for each location of each process, laid out so that one loop without a branch finds all those of a
 * discrete state. A process has as many <em>slots</em> as its fullest location has triples, and the rest are zeros.
 */
public final class LocationTable {
    private static final int STRIDE = 3;

    /** By slot: where its process's location stands in a discrete state, and where its triples start. */
    private final int[] locationIndexes;

    private final int[] starts;
    private final int[] triples;

    /** @param rows by process and location, the triples one after another */
    public LocationTable(Network network, int[][][] rows) {
        IntArrayList indexes = new IntArrayList();
        IntArrayList firsts = new IntArrayList();
        IntArrayList all = new IntArrayList();
        for (int process = 0; process < rows.length; process++) {
            int longest = Arrays.stream(rows[process])
                    .mapToInt(row -> row.length)
                    .max()
                    .orElse(0);
            for (int at = 0; at < longest; at += STRIDE) {
                indexes.addInt(network.locationIndex(process));
                firsts.addInt(all.size());
                for (int[] row : rows[process]) {
                    for (int word = at; word < at + STRIDE; word++) {
                        all.addInt(word < row.length ? row[word] : 0);
                    }
                }
            }
        }
        locationIndexes = indexes.toIntArray();
        starts = firsts.toIntArray();
        triples = all.toIntArray();
    }

    /** Takes each triple as a clock, its L and its U. */
    void raise(int[] discrete, LuBounds bounds) {
        for (int slot = 0; slot < starts.length; slot++) {
            int at = starts[slot] + STRIDE * discrete[locationIndexes[slot]];
            bounds.raise(triples[at], triples[at + 1], triples[at + 2]);
        }
    }

    /** Takes each triple as a constraint. */
    public void addTo(int[] discrete, Constraints constraints) {
        for (int slot = 0; slot < starts.length; slot++) {
            int at = starts[slot] + STRIDE * discrete[locationIndexes[slot]];
            constraints.addUnlessBlank(triples[at], triples[at + 1], triples[at + 2]);
        }
    }
}
