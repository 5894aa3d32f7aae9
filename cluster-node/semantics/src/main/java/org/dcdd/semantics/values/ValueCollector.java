package org.dcdd.semantics.values;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.dcdd.api.QueryResult;
import org.dcdd.api.time.Fraction;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Query;
import org.dcdd.model.code.Compiler;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.IntCode;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.replay.Trace;
import org.dcdd.semantics.symbolic.DelayConstraints;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.dcdd.semantics.trace.TraceBuilder;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.MinimalConstraints;
import org.jspecify.annotations.Nullable;

/** Collects the values that a search sees for one subject of a {@code sup}, {@code inf} or {@code bounds} query. */
public final class ValueCollector {
    private static final int MAX_EXTREMA = 16;

    /** A state in which the most extreme value so far was seen. */
    private record Extremum(long node, int clock, Dbm zone) {}

    private final Query.Subject subject;
    private final ValueSet seen = new ValueSet();

    private final Query.Measure query;
    private final IntCode clockNumber;
    private final IntCode value;
    private final List<Extremum> extrema = new ArrayList<>();

    /** Null for an exact abstraction, which needs no extrema to be confirmed by a replay. */
    private final @Nullable Function<int[], DelayConstraints> delayConstraintsAt;

    /** The least and the greatest value seen of the integer term in a subject {@code clock + integer}. */
    private int leastShift = Integer.MAX_VALUE;

    private int greatestShift = Integer.MIN_VALUE;

    ValueCollector(SymbolicSemantics semantics, boolean exact, Query.Measure query, Query.Subject subject) {
        Compiler compiler = semantics.compiled().compiler();
        this.delayConstraintsAt = exact ? null : semantics.newDelayConstraintsFinder();
        this.query = query;
        this.subject = subject;
        this.clockNumber = compiler.compile(subject.clock());
        this.value = compiler.compile(subject.value());
        if (isClock() && !hasOffset()) {
            recordShift(0);
        }
    }

    private boolean hasOffset() {
        return isClock() && !subject.value().equals(Expr.FALSE);
    }

    private void recordShift(int shift) {
        leastShift = Math.min(leastShift, shift);
        greatestShift = Math.max(greatestShift, shift);
    }

    /** Whether the integer term has had the same value in every state. */
    public boolean hasOneShift() {
        return leastShift == greatestShift;
    }

    /** Whether all values for a clock between {@code from} and {@code to} were seen. Requires {@link #hasOneShift}. */
    public boolean hasSeenAll(int from, int to) {
        return seen.includes(2L * from + 2L * leastShift, 2L * to + 2L * leastShift + 1);
    }

    public Query.Subject subject() {
        return subject;
    }

    public boolean isEmpty() {
        return seen.isEmpty();
    }

    /** The values seen, as far as the query asks for them. */
    public QueryResult.Values values() {
        return seen.asValues(subject.text(), query.extent(), !isClock());
    }

    /** Adds all values above the horizon, for a clock that is proved to take them, or at least to be unbounded. */
    public void addAllFrom(int horizon) {
        seen.add(2L * horizon + 2L * leastShift + 1, ValueSet.UNBOUNDED);
    }

    private boolean isClock() {
        return !subject.clock().equals(Lvalue.ZERO_CLOCK);
    }

    private boolean seeksLeast() {
        return query.extent() == Query.Extent.INF;
    }

    /** The greatest doubled value (see {@link ValueSet}) that was seen, or for {@code inf} the least. */
    private long extremeValue() {
        return seeksLeast() ? seen.start() : seen.end() - 1;
    }

    /** Adds the values in a zone that satisfies the filter, in the context's state. Returns whether any is new. */
    boolean collect(EvaluationContext context, Dbm zone, long node) {
        int clock = clockNumber.run(context);
        int offset = value.run(context);
        boolean newShift = clock != 0 && (offset < leastShift || offset > greatestShift);
        if (newShift) {
            recordShift(offset);
        }
        long shift = 2L * offset;
        long start = shift + Bounds.complement(zone.bound(0, clock));
        long end = zone.bound(clock, 0) == Bounds.INFINITY ? ValueSet.UNBOUNDED : shift + zone.bound(clock, 0);
        if (seen.isEmpty() || (seeksLeast() ? start < seen.start() : end > seen.end())) {
            extrema.clear();
        }
        boolean grew = seen.add(start, end);
        if (delayConstraintsAt != null
                && extrema.size() < MAX_EXTREMA
                && extremeValue() == (seeksLeast() ? start : end - 1)
                && (!isUnbounded() || growsForEver(delayConstraintsAt.apply(context.state()), clock))) {
            extrema.add(new Extremum(node, clock, zone.copy()));
            return true;
        }
        return grew || newShift;
    }

    private boolean isUnbounded() {
        return !seeksLeast() && seen.end() == ValueSet.UNBOUNDED;
    }

    private static boolean growsForEver(DelayConstraints delayConstraints, int clock) {
        return delayConstraints.runs(clock) && !delayConstraints.boundsDelay(delayConstraints.invariant());
    }

    /** Whether zones that are exact for clock values up to the horizon suffice to answer the query. */
    public boolean isWithin(int horizon) {
        return !isClock() || extremeValue() <= 2L * horizon + 2L * leastShift;
    }

    /** Whether a real run reaches or approaches the extreme value, which makes an over-approximated result exact. */
    public boolean isConfirmed(TraceBuilder traceBuilder, LongFunction<SymbolicPath> pathTo) {
        return query.extent() != Query.Extent.BOUNDS
                && extrema.stream()
                        .anyMatch(extremum -> replays(extremum, traceBuilder, pathTo.apply(extremum.node())));
    }

    /** Under an over-approximation: whether a real run delays for ever while the clock grows. */
    public boolean isConfirmedUnbounded(TraceBuilder traceBuilder, LongFunction<SymbolicPath> pathTo) {
        return isUnbounded() && isConfirmed(traceBuilder, pathTo);
    }

    private boolean replays(Extremum extremum, TraceBuilder traceBuilder, SymbolicPath path) {
        int clock = extremum.clock();
        Federation anywhere = Federation.of(extremum.zone());
        try {
            if (isUnbounded()) {
                traceBuilder.idling(path, anywhere, query.filter());
                return !path.last().timing().stopped().get(clock);
            }
            int bound = seeksLeast()
                    ? extremum.zone().bound(0, clock)
                    : extremum.zone().bound(clock, 0);
            int expected = seeksLeast() ? -Bounds.value(bound) : Bounds.value(bound);
            Constraints atLimit = MinimalConstraints.of(extremum.zone());
            atLimit.add(clock, 0, Bounds.atMost(expected));
            atLimit.add(0, clock, Bounds.atMost(-expected));
            if (Bounds.isStrict(bound)) {
                traceBuilder.reaching(path, anywhere, query.filter());
                return traceBuilder.approaches(path, atLimit);
            }
            Federation there =
                    anywhere.constrain(clock, 0, Bounds.atMost(expected)).constrain(0, clock, Bounds.atMost(-expected));
            Trace trace = traceBuilder.reaching(path, there, query.filter());
            return trace.last().clocks().get(clock).equals(Fraction.of(expected));
        } catch (NoTraceException spurious) {
            return false;
        }
    }

    public void save(WordBuffer out, ZoneCodec zones) {
        seen.writeTo(out);
        if (hasOffset()) {
            out.writeInt(leastShift);
            out.writeInt(greatestShift);
        }
        out.writeList(extrema, extremum -> {
            out.writeLong(extremum.node());
            out.writeInt(extremum.clock());
            zones.write(extremum.zone(), out);
        });
    }

    public void restore(WordBuffer in, ZoneCodec zones) {
        seen.addFrom(in);
        if (hasOffset()) {
            leastShift = in.readInt();
            greatestShift = in.readInt();
        }
        for (int count = in.readCount(1); count > 0; count--) {
            Extremum extremum =
                    new Extremum(in.readLong(), in.readInt(), zones.read(in).copy());
            MalformedDataException.require(
                    extremum.clock() >= 0 && extremum.clock() < extremum.zone().dimension(),
                    "a clock that the model does not have");
            extrema.add(extremum);
        }
    }

    /** Describes the one-sided bound that an over-approximation proves. */
    public String estimate() {
        return subject.text()
                + (seeksLeast() ? " is at least " + (seen.start() >> 1) : " is at most " + (seen.end() >> 1));
    }
}
