package org.dcdd.diagram.layer;

/** The types (levels) from {@code first} inclusive to {@code end} exclusive. The range may be empty. */
public record TypeRange(int first, int end) {
    /** Returns one of several contiguous ranges of nearly equal size. With too few types, the last are empty. */
    static TypeRange evenShare(int types, int parts, int part) {
        int first = part * (types / parts) + Math.min(part, types % parts);
        return new TypeRange(first, first + types / parts + (part < types % parts ? 1 : 0));
    }

    public int size() {
        return end - first;
    }
}
