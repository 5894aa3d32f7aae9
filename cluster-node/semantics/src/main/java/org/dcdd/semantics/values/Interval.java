package org.dcdd.semantics.values;

import org.jspecify.annotations.Nullable;

/** A non-empty interval of numbers. {@code to} is null if there is no upper end. */
public record Interval(
        long from, boolean fromAttained, @Nullable Long to, boolean toAttained) {}
