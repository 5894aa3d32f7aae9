package org.dcdd.runtime.schedule;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The searches that have begun and not ended. They share the time by weighted fair queueing, and one memory budget. */
final class OpenSearches implements Iterable<ScheduledSearch> {
    private static final int MOST_QUERIES_SHOWN = 4;

    private final List<ScheduledSearch> searches = new CopyOnWriteArrayList<>();
    final long budget;

    /** The weighted time of the search that had the last turn, before that turn. */
    private double now;

    /** @param budget the memory for all searches together, on the member that runs the scheduler */
    OpenSearches(long budget) {
        this.budget = budget;
    }

    @Override
    public Iterator<ScheduledSearch> iterator() {
        return searches.iterator();
    }

    Stream<ScheduledSearch> stream() {
        return searches.stream();
    }

    boolean isEmpty() {
        return searches.isEmpty();
    }

    /** A search with a small share waits for its first turn, so that starting it does not delay a short job. */
    void add(ScheduledSearch search, Duration slice) {
        search.weightedNanos = now + (search.share < 1 ? slice.toNanos() * (1 / search.share - 1) : 0);
        searches.add(search);
    }

    void remove(ScheduledSearch search) {
        searches.remove(search);
    }

    /** The time that the search is ahead of the others is weighted anew, so that a larger share takes effect at once. */
    void setShare(ScheduledSearch search, double share) {
        search.weightedNanos = now + (search.weightedNanos - now) * search.share / share;
        search.share = share;
    }

    ScheduledSearch next() {
        ScheduledSearch next = Collections.min(searches, Comparator.comparingDouble(search -> search.weightedNanos));
        now = next.weightedNanos;
        return next;
    }

    ScheduledSearch oldest() {
        return searches.get(0);
    }

    /** Whether a search that is expected to need so much may begin. One always may if no other holds memory. */
    boolean hasRoomFor(long bytes) {
        long held = stream()
                .mapToLong(search -> Math.max(search.bytes(), search.reservedBytes))
                .sum();
        return held == 0 || held + bytes < budget;
    }

    /** Whether several searches together hold too much. A single search enforces the budget itself. */
    boolean exceedBudget() {
        long held = 0;
        int holders = 0;
        for (int at = 0; at < searches.size(); at++) {
            held += searches.get(at).bytes();
            holders += searches.get(at).bytes() > 0 ? 1 : 0;
        }
        return holders > 1 && held > budget;
    }

    /** Of the searches that may be stopped, the least promising one and, among equals, the one that loses least. */
    ScheduledSearch toMakeRoom(Predicate<ScheduledSearch> mayBeStopped) {
        return stream()
                .filter(search -> search.bytes() > 0 && mayBeStopped.test(search))
                .min(Comparator.comparingDouble((ScheduledSearch search) -> search.share)
                        .thenComparingLong(ScheduledSearch::bytes))
                .orElseThrow();
    }

    /** Names the methods at work on the first open queries, as in "query 2: zones, random walks; 5 more open". */
    String describe(List<Integer> openQueries) {
        String shown = openQueries.stream()
                .limit(MOST_QUERIES_SHOWN)
                .map(query -> "query " + (query + 1) + ": " + methodsFor(query))
                .collect(Collectors.joining("; "));
        int more = openQueries.size() - MOST_QUERIES_SHOWN;
        return more > 0 ? shown + "; " + more + " more open" : shown;
    }

    private String methodsFor(int query) {
        String methods = stream()
                .filter(search -> search.search.queries().contains(query))
                .map(search -> search.method.definition.description())
                .collect(Collectors.joining(", "));
        return methods.isEmpty() ? "waiting" : methods;
    }
}
