package org.dcdd.harness;

import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.dcdd.harness.oracle.RegionGraph;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Verdict;
import org.dcdd.semantics.values.Interval;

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
        Answer.Values found = answer.values().get(0);
        return switch (extent) {
            case "sup" -> Math.min(end(found.last()), beyond) == expected.last();
            case "inf" -> Math.min(start(found.first()), beyond) == expected.first();
            default ->
                doubled(found, Math.min(beyond, expected.last() + 2), values.ofClock())
                        .equals(expected);
        };
    }

    /** An interval of an integer holds no value between two integers. */
    private static SortedSet<Integer> doubled(Answer.Values values, int most, boolean dense) {
        TreeSet<Integer> doubled = new TreeSet<>();
        for (Interval interval : values.intervals()) {
            LongStream.rangeClosed(Math.min(start(interval), most), Math.min(end(interval), most))
                    .filter(value -> dense || value % 2 == 0)
                    .forEach(value -> doubled.add((int) value));
        }
        return doubled;
    }

    static long start(Interval interval) {
        return 2 * interval.from() + (interval.fromAttained() ? 0 : 1);
    }

    static long end(Interval interval) {
        return interval.to() == null ? Long.MAX_VALUE : 2 * interval.to() - (interval.toAttained() ? 0 : 1);
    }
}
