package org.dcdd.diagram.layer;

import java.util.ArrayList;
import java.util.List;

/** The types (levels) from {@code first} inclusive to {@code end} exclusive. The range may be empty. */
public record TypeRange(int first, int end) {
    /** Returns one of several contiguous ranges of nearly equal size. With too few types, the last are empty. */
    static List<TypeRange> split(int types, int parts) {
        List<TypeRange> ranges = new ArrayList<>();
        int first = 0;
        for (int part = 0; part < parts; part++) {
            int end = first + types / parts + (part < types % parts ? 1 : 0);
            ranges.add(new TypeRange(first, end));
            first = end;
        }
        return ranges;
    }

    public int size() {
        return end - first;
    }
}
