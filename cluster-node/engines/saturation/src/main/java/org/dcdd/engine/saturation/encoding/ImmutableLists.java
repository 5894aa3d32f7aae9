package org.dcdd.engine.saturation.encoding;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Builds immutable lists. Elements are computed first to last, so terms are numbered alike on every member. */
final class ImmutableLists {
    private ImmutableLists() {}

    static <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return items.stream().map(function).toList();
    }

    /** Returns the function's value for each index below {@code count}. */
    static <R> List<R> tabulate(int count, IntFunction<R> function) {
        return IntStream.range(0, count).mapToObj(function).toList();
    }

    /** Returns the indices below {@code count} that pass a test. */
    static List<Integer> indicesWhere(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).boxed().toList();
    }
}
