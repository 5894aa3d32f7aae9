package org.dcdd.job;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How much a job may take, and how often it is saved.
 *
 * @param memory the bytes that it may hold in each process or member
 */
public record Limits(Optional<Long> memory, Optional<Duration> time, Duration checkpointInterval) {
    private static final Duration DEFAULT_INTERVAL = Duration.ofMinutes(5);

    /** More than anybody can mean. It keeps sums of sizes, and nanoseconds, within a long. */
    private static final long MOST_BYTES = 1L << 56;

    private static final long MOST_MILLIS = 100L * 365 * 86_400_000;

    /** Removes its options from the map. */
    static Limits take(Map<String, String> unread) {
        return new Limits(
                Optional.ofNullable(unread.remove("max-memory")).map(Limits::size),
                Optional.ofNullable(unread.remove("timeout")).map(text -> duration("timeout", text)),
                Optional.ofNullable(unread.remove("checkpoint-every"))
                        .map(text -> duration("checkpoint-every", text))
                        .orElse(DEFAULT_INTERVAL));
    }

    private static long size(String text) {
        Map<String, Long> units = Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30, "t", 1L << 40);
        return quantity(text.toLowerCase(Locale.ROOT).replaceFirst("(?<=[kmgt])ib$|b$", ""), units, MOST_BYTES)
                .orElseThrow(() -> new InvalidRequestException(
                        "--max-memory must be a size, such as 512m or 4g, not '" + text + "'"));
    }

    private static Duration duration(String option, String text) {
        Map<String, Long> units = Map.of(
                "ms", 1L, "", 1000L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
        return quantity(text.toLowerCase(Locale.ROOT), units, MOST_MILLIS)
                .map(Duration::ofMillis)
                .orElseThrow(() -> new InvalidRequestException(
                        "--" + option + " must be a duration, such as 30s, 10m or 2h, not '" + text + "'"));
    }

    /** Nothing unless it is above zero. */
    private static Optional<Long> quantity(String text, Map<String, Long> units, long most) {
        Matcher parts = Pattern.compile("(\\d{1,20}(?:\\.\\d{1,9})?) ?([a-z]*)").matcher(text);
        return Optional.ofNullable(parts.matches() ? units.get(parts.group(2)) : null)
                .map(unit -> new BigDecimal(parts.group(1))
                        .multiply(BigDecimal.valueOf(unit))
                        .min(BigDecimal.valueOf(most))
                        .longValue())
                .filter(amount -> amount > 0);
    }
}
