package org.dcdd.runtime.option;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How the value of an option is written.
 *
 * @param label stands for the value in the help, such as {@code SIZE}; empty if the flag takes no value
 * @param expected completes the error message "must be ..."
 * @param parser gives nothing for a text that is no value
 */
public record ValueSyntax<T>(String label, String expected, Function<String, Optional<T>> parser) {
    // These caps keep sums of sizes, and nanoseconds, within a long.
    private static final long MOST_BYTES = 1L << 56;
    private static final long MOST_MILLIS = 100L * 365 * 86_400_000;

    private static final Map<String, Long> BYTES_PER_UNIT =
            Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30, "t", 1L << 40);
    private static final Map<String, Long> MILLIS_PER_UNIT =
            Map.of("ms", 1L, "", 1000L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    /** One of some values, each written as its name, in any case. */
    public static <T> ValueSyntax<T> oneOf(List<T> values, Function<T, String> name) {
        List<String> names = values.stream().map(name).toList();
        return new ValueSyntax<>(
                String.join("|", names),
                either(names),
                text -> values.stream()
                        .filter(value -> name.apply(value).equalsIgnoreCase(text))
                        .findFirst());
    }

    public static ValueSyntax<Boolean> onOrOff() {
        return oneOf(List.of(true, false), on -> on ? "on" : "off");
    }

    /** On or off in a job, and a flag without a value on the command line. */
    public static ValueSyntax<Boolean> flag() {
        return new ValueSyntax<>("", "off or on", onOrOff().parser());
    }

    /** A whole number from 1. */
    public static ValueSyntax<Integer> count(String label, int most) {
        return new ValueSyntax<>(
                label,
                "from 1 to " + most,
                text -> Optional.of(text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0)
                        .filter(count -> count >= 1 && count <= most));
    }

    public static ValueSyntax<Long> wholeNumber() {
        return new ValueSyntax<>(
                "N",
                "a whole number of at most 18 digits",
                text -> Optional.of(text)
                        .filter(digits -> digits.matches("-?\\d{1,18}"))
                        .map(Long::valueOf));
    }

    /** A number of bytes. */
    public static ValueSyntax<Long> size() {
        return new ValueSyntax<>(
                "SIZE",
                "a size, such as 512m or 4g",
                text -> positiveAmount(
                        text.toLowerCase(Locale.ROOT).replaceFirst("(?<=[kmgt])ib$|b$", ""),
                        BYTES_PER_UNIT,
                        MOST_BYTES));
    }

    public static ValueSyntax<Duration> duration() {
        return new ValueSyntax<>(
                "TIME",
                "a duration, such as 30s, 10m or 2h",
                text -> positiveAmount(text.toLowerCase(Locale.ROOT), MILLIS_PER_UNIT, MOST_MILLIS)
                        .map(Duration::ofMillis));
    }

    private static Optional<Long> positiveAmount(String text, Map<String, Long> units, long most) {
        Matcher parts = Pattern.compile("(\\d{1,20}(?:\\.\\d{1,9})?) ?([a-z]*)").matcher(text);
        return Optional.ofNullable(parts.matches() ? units.get(parts.group(2)) : null)
                .map(unit -> new BigDecimal(parts.group(1))
                        .multiply(BigDecimal.valueOf(unit))
                        .min(BigDecimal.valueOf(most))
                        .longValue())
                .filter(amount -> amount > 0);
    }

    public boolean isFlagWithoutValue() {
        return label.isEmpty();
    }

    /** An enum constant as users write it: in lower case, with dashes. */
    public static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Joins names as in "a, b or c". */
    public static String either(List<String> names) {
        int last = names.size() - 1;
        return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " or ") + names.get(last);
    }
}
