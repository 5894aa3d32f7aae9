package org.dcdd.engine.backward;

import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dcdd.engine.backward.controlgraph.StateInvariant;
import org.dcdd.zone.Dbm;
import org.jspecify.annotations.Nullable;

/**
 * The valuations of one control state that are known to reach a target zone, and the state's links in a
 * {@link Subgraph}. For a state that another solver owns, it is a copy: the deltas received since this solver began to
 * need them.
 */
final class StateFederation {
    static final int[] NO_READERS = {};

    final int state;

    /** Null unless this solver owns the state. */
    @Nullable
    StateInvariant invariant;

    /** The head of the {@link Subgraph}'s list of edges into this state. */
    int firstInEdge = Subgraph.NO_IN_EDGE;

    /** The other solvers that have edges into this state. */
    int[] readers = NO_READERS;

    /** The newest entry, which heads a linked list. */
    @Nullable
    ZoneEntry first;

    /** The newest entry of the log, which keeps each zone as it was found, before any merging. */
    @Nullable
    ZoneEntry logged;

    /** The operations on this federation since the last {@link WorkerCommand#REPORT_WORK}. */
    long work;

    StateFederation(int state) {
        this.state = state;
    }

    void add(ZoneEntry entry) {
        entry.next = first;
        first = entry;
    }

    void log(ZoneEntry entry) {
        entry.next = logged;
        logged = entry;
    }

    /** Returns the entry after the removed one. */
    @Nullable
    ZoneEntry remove(ZoneEntry entry, @Nullable ZoneEntry previous) {
        ZoneEntry after = entry.next;
        if (previous == null) {
            first = after;
        } else {
            previous.next = after;
        }
        entry.next = null;
        return after;
    }

    /** Returns the number of entries removed. */
    int removeIf(Predicate<ZoneEntry> test) {
        int removed = 0;
        for (ZoneEntry previous = null, entry = first; entry != null; ) {
            if (test.test(entry)) {
                entry = remove(entry, previous);
                removed++;
            } else {
                previous = entry;
                entry = entry.next;
            }
        }
        return removed;
    }

    Stream<ZoneEntry> entries() {
        return Stream.iterate(first, Objects::nonNull, entry -> entry.next);
    }

    Stream<ZoneEntry> log() {
        return Stream.iterate(logged, Objects::nonNull, entry -> entry.next);
    }

    /** The least depth that has been logged for a valuation of the zone. */
    int depthOf(Dbm zone) {
        return log().filter(entry -> zone.copy().constrain(entry.zone))
                .mapToInt(entry -> entry.depth)
                .min()
                .orElse(ZoneEntry.NO_DEPTH);
    }
}
