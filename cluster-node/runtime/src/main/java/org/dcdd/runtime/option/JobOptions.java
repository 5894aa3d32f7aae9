package org.dcdd.runtime.option;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The options that a job has given, read through their declarations.
 *
 * @param given the text of each value, by the option's name
 */
public record JobOptions(Map<String, String> given) {
    public static final JobOptions NONE = new JobOptions(Map.of());

    /** The value that was given, if any. */
    public <T> Optional<T> find(JobOption<T> option) {
        return Optional.ofNullable(given.get(option.name())).map(option::parse);
    }

    /** The value that was given, or else the default, which the option must have. */
    public <T> T get(JobOption<T> option) {
        return find(option).orElseGet(() -> requireNonNull(option.fallback(), option.name()));
    }

    public JobOptions with(JobOption<?> option, String value) {
        return new JobOptions(Map.of(option.name(), value)).withDefaults(this);
    }

    public JobOptions withDefaults(JobOptions defaults) {
        Map<String, String> all = new HashMap<>(defaults.given);
        all.putAll(given);
        return new JobOptions(all);
    }
}
