package org.dcdd.semantics.values;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dcdd.api.QueryResult;
import org.dcdd.api.QueryResult.Limit;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Query;

/** A union of intervals, as half-open ranges of <em>doubled</em> values: v is 2v, and the gap after v is 2v + 1. */
public final class ValueSet {
    /** The end of an unbounded range. */
    static final long UNBOUNDED = Long.MAX_VALUE;

    private final TreeMap<Long, Long> endOfStart = new TreeMap<>();

    /** Adds a half-open range, and returns whether the set has grown. */
    public boolean add(long from, long to) {
        long start = from;
        long end = to;
        Map.Entry<Long, Long> before = endOfStart.floorEntry(end);
        if (before != null && before.getKey() <= start && before.getValue() >= end) {
            return false;
        }
        while (before != null && before.getValue() >= start) {
            start = Math.min(start, before.getKey());
            end = Math.max(end, before.getValue());
            endOfStart.remove(before.getKey());
            before = endOfStart.floorEntry(end);
        }
        endOfStart.put(start, end);
        return true;
    }

    void writeTo(WordBuffer out) {
        out.writeInt(endOfStart.size());
        endOfStart.forEach((start, end) -> {
            out.writeLong(start);
            out.writeLong(end);
        });
    }

    void addFrom(WordBuffer in) {
        for (int count = in.readCount(1); count > 0; count--) {
            long start = in.readLong();
            long end = in.readLong();
            MalformedDataException.require(start < end, "an empty range of values");
            add(start, end);
        }
    }

    boolean includes(long start, long end) {
        Map.Entry<Long, Long> range = endOfStart.floorEntry(start);
        return range != null && range.getValue() >= end;
    }

    boolean isEmpty() {
        return endOfStart.isEmpty();
    }

    long start() {
        return endOfStart.firstKey();
    }

    long end() {
        return requireNonNull(endOfStart.lastEntry()).getValue();
    }

    /** The part of the set that a query asks for. If the values are {@code integers}, consecutive ones form one interval. */
    public QueryResult.Values asValues(String expression, Query.Extent extent, boolean integers) {
        ValueSet joined = new ValueSet();
        endOfStart.forEach((start, end) -> joined.add(start, integers ? end + 1 : end));
        return new QueryResult.Values(
                expression,
                extent == Query.Extent.SUP ? upperLimit(end()) : null,
                extent == Query.Extent.INF ? lowerLimit(start()) : null,
                extent != Query.Extent.BOUNDS
                        ? List.of()
                        : joined.endOfStart.entrySet().stream()
                                .map(range -> new QueryResult.Span(
                                        lowerLimit(range.getKey()), upperLimit(range.getValue() - (integers ? 1 : 0))))
                                .toList());
    }

    private static Limit lowerLimit(long start) {
        return new Limit(start >> 1, (start & 1) == 0);
    }

    private static Limit upperLimit(long end) {
        return end == UNBOUNDED ? new Limit(null, false) : new Limit(end >> 1, (end & 1) == 1);
    }
}
