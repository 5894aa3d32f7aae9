package org.dcdd.checker.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.dcdd.checker.concrete.Fraction;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.checker.graph.SymbolicPath;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.model.Place;
import org.dcdd.model.Query;
import org.dcdd.model.code.Compiler;
import org.dcdd.model.code.IntCode;
import org.dcdd.model.code.Machine;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;

/** The values of one subject of a {@code sup}, {@code inf} or {@code bounds} query that an exploration has seen. */
public final class Gauge {
    private static final int MAX_SIGHTINGS = 16;

    /** Where the outermost value so far was seen. */
    private record Sighting(long node, int clock, Dbm zone) {}

    private final Query.Subject subject;
    private final ValueSet seen = new ValueSet();

    private final boolean exact;
    private final Query.Measure query;
    private final IntCode clockNumber;
    private final IntCode value;
    private final List<Sighting> sightings = new ArrayList<>();

    Gauge(Compiler compiler, boolean exact, Query.Measure query, Query.Subject subject) {
        this.exact = exact;
        this.query = query;
        this.subject = subject;
        this.clockNumber = compiler.compile(subject.clock());
        this.value = compiler.compile(subject.value());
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
        seen.add(Bounds.atMost(horizon), ValueSet.ENDLESS);
    }

    private boolean isClock() {
        return !subject.clock().equals(Place.ZERO_CLOCK);
    }

    private boolean seeksLeast() {
        return query.extent() == Query.Extent.INF;
    }

    /** The last point of the doubled line that was seen, or for {@code inf} the first. */
    private long outermost() {
        return seeksLeast() ? seen.start() : seen.end() - 1;
    }

    /** Takes in valuations that all satisfy the filter, in the machine's discrete state. Tells whether that is news. */
    boolean read(Machine machine, Dbm zone, long node) {
        int clock = clockNumber.run(machine);
        long shift = 2L * value.run(machine);
        long start = shift + Bounds.complement(zone.bound(0, clock));
        long end = zone.bound(clock, 0) == Bounds.INFINITY ? ValueSet.ENDLESS : shift + zone.bound(clock, 0);
        if (seen.isEmpty() || (seeksLeast() ? start < seen.start() : end > seen.end())) {
            sightings.clear();
        }
        boolean grew = seen.add(start, end);
        if (!exact && sightings.size() < MAX_SIGHTINGS && outermost() == (seeksLeast() ? start : end - 1)) {
            sightings.add(new Sighting(node, clock, zone.copy()));
            return true;
        }
        return grew;
    }

    /** Whether zones that are exact about clocks up to the horizon tell all that the query asks. */
    public boolean isWithin(int horizon) {
        return !isClock() || outermost() <= 2L * horizon;
    }

    /** Under an over-approximation no value lies beyond the outermost one, so a real run to that one makes it exact. */
    public boolean isConfirmed(Tracer tracer, LongFunction<SymbolicPath> pathTo) {
        return query.extent() != Query.Extent.BOUNDS
                && outermost() % 2 == 0
                && sightings.stream().anyMatch(sighting -> replays(sighting, tracer, pathTo));
    }

    private boolean replays(Sighting sighting, Tracer tracer, LongFunction<SymbolicPath> pathTo) {
        int expected = isClock() ? (int) (outermost() / 2) : 0;
        Federation exactlyThere = Federation.of(sighting.zone())
                .constrain(sighting.clock(), 0, Bounds.atMost(expected))
                .constrain(0, sighting.clock(), Bounds.atMost(-expected));
        try {
            Trace trace = tracer.reaching(pathTo.apply(sighting.node()), exactlyThere, query.filter());
            return trace.last().clocks().get(sighting.clock()).equals(Fraction.of(expected));
        } catch (Tracer.NoTrace spurious) {
            return false;
        }
    }

    public void save(Batch out, ZoneCodec zones) {
        seen.writeTo(out);
        out.writeInt(sightings.size());
        for (Sighting sighting : sightings) {
            out.writeLong(sighting.node());
            out.writeInt(sighting.clock());
            zones.write(sighting.zone(), out);
        }
    }

    public void restore(Batch in, ZoneCodec zones) {
        seen.addFrom(in);
        for (int count = in.readCount(1); count > 0; count--) {
            Sighting sighting =
                    new Sighting(in.readLong(), in.readInt(), zones.read(in).copy());
            Malformed.require(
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
