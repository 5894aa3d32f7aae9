package org.dcdd.harness;

import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.dcdd.api.QueryResult;
import org.dcdd.api.QueryResult.Verdict;
import org.dcdd.harness.oracle.RegionGraph;
import org.dcdd.runtime.engine.Answer;

/** Compares the answer to a {@code sup}, {@code inf} or {@code bounds} query with the region graph's doubled values. */
final class MeasuredValues {
    private MeasuredValues() {}

    /** A clock that passes the graph's ceiling may have values that the checker cannot tell. */
    static boolean agree(String extent, Answer answer, RegionGraph.Values values) {
        SortedSet<Integer> expected = values.doubled();
        int beyond = values.leastAboveCeiling();
        if (expected.isEmpty() || answer.verdict() != Verdict.SATISFIED) {
            return expected.isEmpty()
                    ? answer.verdict() == Verdict.VIOLATED
                    : answer.verdict() == Verdict.UNKNOWN && expected.last() == beyond && !extent.equals("inf");
        }
        QueryResult.Values found = answer.values().get(0);
        return switch (extent) {
            case "sup" -> Math.min(end(found.supremum()), beyond) == expected.last();
            case "inf" -> Math.min(start(found.infimum()), beyond) == expected.first();
            default ->
                doubled(found, Math.min(beyond, expected.last() + 2), values.ofClock())
                        .equals(expected);
        };
    }

    /** An interval of an integer holds no value between two integers. */
    private static SortedSet<Integer> doubled(QueryResult.Values values, int most, boolean dense) {
        TreeSet<Integer> doubled = new TreeSet<>();
        for (QueryResult.Span interval : values.intervals()) {
            LongStream.rangeClosed(Math.min(start(interval.from()), most), Math.min(end(interval.to()), most))
                    .filter(value -> dense || value % 2 == 0)
                    .forEach(value -> doubled.add((int) value));
        }
        return doubled;
    }

    static long start(QueryResult.Limit from) {
        return 2 * from.value() + (from.attained() ? 0 : 1);
    }

    static long end(QueryResult.Limit to) {
        return to.value() == null ? Long.MAX_VALUE : 2 * to.value() - (to.attained() ? 0 : 1);
    }
}
