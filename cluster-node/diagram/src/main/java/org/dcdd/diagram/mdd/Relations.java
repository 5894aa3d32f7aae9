package org.dcdd.diagram.mdd;

import org.dcdd.diagram.memory.WordBuffer;

/**
 * The model, as the MDD operations see it. A <em>relation</em> maps states to states, and a <em>measure</em> maps
 * states to numbers. Both are ints, and are read level by level from the top: each value leaves a <em>residual</em>
 * relation or measure for the levels below. If the residual does not depend on the value, that is the Kronecker form.
 * Each layer and its caller have their own instance, with its own numbering.
 */
public interface Relations {
    /** The top level of a <em>terminal</em> relation or measure, which has nothing left to read or write. */
    int TERMINAL = Integer.MAX_VALUE;

    /** The terminal outcome "no successor" or "no value". It is greater than every int. */
    long NOTHING = 1L << 40;

    /** The terminal outcome "the model fails here". It is less than every int. */
    long FAULT = -NOTHING;

    /**
     * One transition of a level, from a value to the {@code target} value, with the residual for the levels below.
     *
     * @param open whether the new value depends on lower levels, so that {@code target} is meaningless
     * @param event the event that the arc belongs to, if it is an arc of a level's events
     */
    record Arc(int target, boolean open, int residual, int event) {}

    /**
     * The arcs of a level's events from one value: first the loops, which keep the value, then the exits. Events that
     * act on nearby levels are near each other in the list.
     */
    @SuppressWarnings("ArrayRecordComponent") // Arc lists are never compared.
    record ArcList(Arc[] arcs, int loops) {
        int exits() {
            return arcs.length - loops;
        }
    }

    int levels();

    /** Returns the first level that a relation or a measure reads or writes. */
    int top(int relation);

    /** Returns the last level that a relation or a measure reads or writes. It must not be terminal. */
    int bottom(int relation);

    /** Returns the outcome of a terminal: {@link #NOTHING}, {@link #FAULT}, or a measure's number. */
    long outcome(int relation);

    /** Returns a lower bound on the outcomes of a measure. */
    long lowerBound(int measure);

    /** Returns the arcs from a value of the relation's top level, in the same order on every call and instance. */
    Arc[] arcs(int relation, int value);

    /** Returns the arcs from a value, of the events that have this top level and read it. */
    ArcList events(int level, int value);

    /** Returns the arcs of the events that have this top level and write it without reading it. */
    Arc[] overwrites(int level);

    /** Tells whether an event with this top level reads or writes any level from {@code first} to {@code last}. */
    boolean eventsUse(int level, int first, int last);

    int bottomOfEvent(int event);

    /** Returns the measure that gives an open arc's new value, wherever that is greater than a number. */
    int targetsAbove(int residual, long number);

    /** Returns the relation that remains of an open arc's residual where the new value equals the target. */
    int residualFor(int residual, int target);

    void write(int relation, WordBuffer out);

    int read(WordBuffer in);

    /** Returns the bytes of the relations and measures that were made on demand. */
    long bytes();

    /** Drops the relations and measures that were made on demand. Their numbers become invalid. */
    void forget();
}
