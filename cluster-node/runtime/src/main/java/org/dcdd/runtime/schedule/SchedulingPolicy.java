package org.dcdd.runtime.schedule;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * How searches share the scheduler's time. One search runs at a time, on all threads.
 *
 * @param mostSearches how many searches of one method may have begun and not ended; a paused search keeps its memory
 * @param slice a search is paused at its first report after this time
 * @param headStart how long the leading engine works on a query before other methods join it
 * @param leastExtension how long the other methods go on at least, once the leading engine has given a query up
 * @param clock gives nanoseconds
 */
public record SchedulingPolicy(
        int mostSearches, Duration slice, Duration headStart, Duration leastExtension, LongSupplier clock) {
    /** Each search runs to its end before the next begins. */
    public static final SchedulingPolicy SEQUENTIAL = new SchedulingPolicy(
            1, Duration.ofNanos(Long.MAX_VALUE), Duration.ofNanos(Long.MAX_VALUE), Duration.ZERO, System::nanoTime);

    /** Searches take turns. Tests raise the head start, so that a busy machine does not change who answers. */
    public static final SchedulingPolicy FAIR = new SchedulingPolicy(
            64,
            Duration.ofMillis(100),
            Duration.ofMillis(Long.getLong("dcdd.headStartMillis", 1000)),
            Duration.ofSeconds(3),
            System::nanoTime);
}
