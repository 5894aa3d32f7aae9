package org.dcdd.diagram.mdd;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * What the layers know of a model. A <em>relation</em> leads from states to states, and a <em>measure</em> from states to
 * numbers. Both are read level by level, from the top: each value leaves a rest for the levels below. If the rest does not
 * depend on the value, that is the Kronecker form. Each user has its own instance, and its own numbers for them.
 */
public interface Relations {
    /** The top of a relation or a measure that has nothing left to read or write. */
    int SETTLED = Integer.MAX_VALUE;

    /** Of what is settled: it leads nowhere. It is above every number. */
    long NOTHING = 1L << 40;

    /** Of what is settled: the model fails here. It is below every number. */
    long FAULT = -NOTHING;

    /**
     * One way on from a value.
     *
     * @param open whether the new value depends on levels below, so that the target means nothing
     * @param event for the arcs of a level's events, the one that this belongs to
     */
    record Arc(int target, boolean open, int rest, int event) {}

    /**
     * The arcs of a level's events from one value. The first few, the loops, keep the value. Events that act near each other
     * stand near each other.
     */
    @SuppressWarnings("ArrayRecordComponent") // Fans are never compared.
    record ArcList(Arc[] arcs, int loops) {
        int exits() {
            return arcs.length - loops;
        }
    }

    int levels();

    /** The first level that a relation or a measure reads or writes. */
    int top(int relation);

    /** The last, if it is not settled. */
    int bottom(int relation);

    /** Of what is settled: {@link #NOTHING}, {@link #FAULT}, or a measure's number. */
    long outcome(int relation);

    /** No outcome of the measure is less. */
    long floor(int measure);

    /** From a value on the top level. The same call gives the same arcs in the same order, on every instance. */
    Arc[] arcs(int relation, int value);

    /** Of the events whose top is this level, and that read it. */
    ArcList events(int level, int value);

    /** Of the events whose top is this level, and that write it without reading it. */
    Arc[] overwrites(int level);

    /** Whether an event whose top is this level reads or writes one in a stretch. */
    boolean eventsUse(int level, int first, int last);

    int bottomOfEvent(int event);

    /** For the rest of an open arc: the measure of its new value, wherever that is above a number. */
    int targetsAbove(int rest, long number);

    /** For the rest of an open arc: the relation that is left where its new value is this one. */
    int restFor(int rest, int target);

    void write(int relation, WordBuffer out);

    int read(WordBuffer in);

    /** What the relations that were made on the way take. */
    long bytes();

    /** Voids the numbers of those. */
    void forget();
}
