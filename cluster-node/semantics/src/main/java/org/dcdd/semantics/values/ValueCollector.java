package org.dcdd.semantics.values;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Query;
import org.dcdd.model.code.Compiler;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.IntCode;
import org.dcdd.semantics.replay.Fraction;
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

/** The values of one subject of a {@code sup}, {@code inf} or {@code bounds} query that an exploration has seen. */
public final class ValueCollector {
    private static final int MAX_SIGHTINGS = 16;

    /** Where the outermost value so far was seen. */
    private record Extremum(long node, int clock, Dbm zone) {}

    private final Query.Subject subject;
    private final ValueSet seen = new ValueSet();

    private final Query.Measure query;
    private final IntCode clockNumber;
    private final IntCode value;
    private final List<Extremum> sightings = new ArrayList<>();

    /** Only an over-approximation needs them, and sightings. */
    private final @Nullable Function<int[], DelayConstraints> stays;

    /** The least and the greatest integer that has been added to a clock. */
    private int leastShift = Integer.MAX_VALUE;

    private int greatestShift = Integer.MIN_VALUE;

    ValueCollector(SymbolicSemantics semantics, boolean exact, Query.Measure query, Query.Subject subject) {
        Compiler compiler = semantics.program().compiler();
        this.stays = exact ? null : semantics.newStayFinder();
        this.query = query;
        this.subject = subject;
        this.clockNumber = compiler.compile(subject.clock());
        this.value = compiler.compile(subject.value());
        if (isClock() && !hasOffset()) {
            noteShift(0);
        }
    }

    private boolean hasOffset() {
        return isClock() && !subject.value().equals(Expr.FALSE);
    }

    private void noteShift(int shift) {
        leastShift = Math.min(leastShift, shift);
        greatestShift = Math.max(greatestShift, shift);
    }

    /** Whether the same integer has been added to every value of a clock. */
    public boolean hasOneShift() {
        return leastShift == greatestShift;
    }

    /** Whether every value was seen that the clock can give between two of its own. Only if it {@link #hasOneShift}. */
    public boolean hasSeenAll(int from, int to) {
        return seen.includes(2L * from + 2L * leastShift, 2L * to + 2L * leastShift + 1);
    }

    public Query.Subject subject() {
        return subject;
    }

    public boolean isEmpty() {
        return seen.isEmpty();
    }

    /** In ascending order. */
    public List<Interval> intervals() {
        return seen.intervals(!isClock());
    }

    /** For a clock that is proved to take all values above a horizon, or at least to have no bound. */
    public void addAllFrom(int horizon) {
        seen.add(2L * horizon + 2L * leastShift + 1, ValueSet.ENDLESS);
    }

    private boolean isClock() {
        return !subject.clock().equals(Lvalue.ZERO_CLOCK);
    }

    private boolean seeksLeast() {
        return query.extent() == Query.Extent.INF;
    }

    /** The last point of the doubled line that was seen, or for {@code inf} the first. */
    private long outermost() {
        return seeksLeast() ? seen.start() : seen.end() - 1;
    }

    /** Takes in valuations that all satisfy the filter, in the machine's discrete state. Tells whether that is news. */
    boolean read(EvaluationContext machine, Dbm zone, long node) {
        int clock = clockNumber.run(machine);
        int offset = value.run(machine);
        boolean newShift = clock != 0 && (offset < leastShift || offset > greatestShift);
        if (newShift) {
            noteShift(offset);
        }
        long shift = 2L * offset;
        long start = shift + Bounds.complement(zone.bound(0, clock));
        long end = zone.bound(clock, 0) == Bounds.INFINITY ? ValueSet.ENDLESS : shift + zone.bound(clock, 0);
        if (seen.isEmpty() || (seeksLeast() ? start < seen.start() : end > seen.end())) {
            sightings.clear();
        }
        boolean grew = seen.add(start, end);
        if (stays != null
                && sightings.size() < MAX_SIGHTINGS
                && outermost() == (seeksLeast() ? start : end - 1)
                && (!isEndless() || growsForEver(stays.apply(machine.state()), clock))) {
            sightings.add(new Extremum(node, clock, zone.copy()));
            return true;
        }
        return grew || newShift;
    }

    private boolean isEndless() {
        return !seeksLeast() && seen.end() == ValueSet.ENDLESS;
    }

    private static boolean growsForEver(DelayConstraints stay, int clock) {
        return stay.runs(clock) && !stay.endsWaiting(stay.invariant());
    }

    /** Whether zones that are exact about clocks up to the horizon tell all that the query asks. */
    public boolean isWithin(int horizon) {
        return !isClock() || outermost() <= 2L * horizon + 2L * leastShift;
    }

    /** Under an over-approximation no value lies beyond the outermost one, so real runs that reach or approach it make it exact. */
    public boolean isConfirmed(TraceBuilder traceBuilder, LongFunction<SymbolicPath> pathTo) {
        return query.extent() != Query.Extent.BOUNDS
                && sightings.stream()
                        .anyMatch(sighting -> replays(sighting, traceBuilder, pathTo.apply(sighting.node())));
    }

    /** Under an over-approximation: whether a real run waits for ever while the clock grows. */
    public boolean isConfirmedEndless(TraceBuilder traceBuilder, LongFunction<SymbolicPath> pathTo) {
        return isEndless() && isConfirmed(traceBuilder, pathTo);
    }

    private boolean replays(Extremum sighting, TraceBuilder traceBuilder, SymbolicPath path) {
        int clock = sighting.clock();
        Federation anywhere = Federation.of(sighting.zone());
        try {
            if (isEndless()) {
                traceBuilder.idling(path, anywhere, query.filter());
                return !path.last().timing().stopped().get(clock);
            }
            int bound = seeksLeast()
                    ? sighting.zone().bound(0, clock)
                    : sighting.zone().bound(clock, 0);
            int expected = seeksLeast() ? -Bounds.value(bound) : Bounds.value(bound);
            Constraints atLimit = MinimalConstraints.of(sighting.zone());
            atLimit.add(clock, 0, Bounds.atMost(expected));
            atLimit.add(0, clock, Bounds.atMost(-expected));
            if (Bounds.isStrict(bound)) {
                traceBuilder.reaching(path, anywhere, query.filter());
                return traceBuilder.approaches(path, atLimit);
            }
            Federation there =
                    anywhere.constrain(clock, 0, Bounds.atMost(expected)).constrain(0, clock, Bounds.atMost(-expected));
            return traceBuilder
                    .reaching(path, there, query.filter())
                    .last()
                    .clocks()
                    .get(clock)
                    .equals(Fraction.of(expected));
        } catch (TraceBuilder.NoTraceException spurious) {
            return false;
        }
    }

    public void save(WordBuffer out, ZoneCodec zones) {
        seen.writeTo(out);
        if (hasOffset()) {
            out.writeInt(leastShift);
            out.writeInt(greatestShift);
        }
        out.writeInt(sightings.size());
        for (Extremum sighting : sightings) {
            out.writeLong(sighting.node());
            out.writeInt(sighting.clock());
            zones.write(sighting.zone(), out);
        }
    }

    public void restore(WordBuffer in, ZoneCodec zones) {
        seen.addFrom(in);
        if (hasOffset()) {
            leastShift = in.readInt();
            greatestShift = in.readInt();
        }
        for (int count = in.readCount(1); count > 0; count--) {
            Extremum sighting =
                    new Extremum(in.readLong(), in.readInt(), zones.read(in).copy());
            MalformedDataException.require(
                    sighting.clock() >= 0 && sighting.clock() < sighting.zone().dimension(),
                    "a clock that the model does not have");
            sightings.add(sighting);
        }
    }

    /** What an over-approximation still tells. */
    public String estimate() {
        return subject.text()
                + (seeksLeast() ? " is at least " + (seen.start() >> 1) : " is at most " + (seen.end() >> 1));
    }
}
