package org.dcdd.engine.zones;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.engine.zones.search.StateFilter;
import org.dcdd.model.Query;
import org.dcdd.model.Range;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.replay.Trace;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LuBounds;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fastest run to a target that is known to be reachable. An extra clock measures the total time, exactly up
 * to the duration of the run already found. States that are no earlier than the best so far are not expanded.
 */
final class FastestGoal implements Goal {
    private record TargetState(long node, List<Integer> discrete, Dbm zone) {}

    private final Exploration exploration;
    private final Query.Reach query;

    private final Precision precision;
    private final EarliestTimeFilter earliest;
    private @Nullable TargetState best;

    private FastestGoal(Exploration exploration, Precision precision, Query.Reach query) {
        this.exploration = exploration;
        this.query = query;
        this.precision = precision;

        this.earliest = new EarliestTimeFilter(exploration.model.semantics(), precision, query.target());
    }

    /** Plans the search for a faster trace than the known one, or keeps that with a warning if it cannot be exact. */
    static Outcome after(Exploration first, Query.Reach query, Answer known) {

        long horizon = requireNonNull(known.trace()).duration().floor() + 1;
        if (!first.isExact() || horizon > Bounds.MAX_CONSTANT) {
            String why = first.abstraction.inexactness().orElse("its duration is above the limit for clock constants");
            first.context.warnings().accept("a trace is not known to be the fastest, because " + why);
            return new Done(known);
        }
        return new Next(plan(first.model, query, (int) horizon));
    }

    static Plan plan(AnalysedModel model, Query.Reach query, int horizon) {
        Precision precision = model.analysis()
                .precisionFor(query.target())
                .withObserver(model.semantics().network(), LuBounds.NONE, horizon);
        return new Plan(
                new Attempt(Attempt.Kind.FASTEST, 0, horizon),
                precision,
                exploration -> new FastestGoal(exploration, precision, query));
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        if (earliest.look(discrete, () -> zone) == StateFilter.Decision.REPORT) {
            best = new TargetState(node, Arrays.stream(discrete).boxed().toList(), zone.copy());
        }
        return false;
    }

    @Override
    public void save(WordBuffer out, ZoneCodec zones) {
        out.writeBoolean(best != null);
        if (best != null) {
            out.writeLong(best.node());
            best.discrete().forEach(out::writeInt);
            zones.write(best.zone(), out);
        }
    }

    @Override
    public void restore(WordBuffer in, ZoneCodec zones) {
        if (in.readBoolean()) {
            long node = in.readLong();
            List<Range> layout = exploration.model.semantics().layout();
            int[] discrete = new int[layout.size()];
            in.readInts(discrete);
            MalformedDataException.require(
                    IntStream.range(0, discrete.length)
                            .allMatch(at -> layout.get(at).contains(discrete[at])),
                    "a value outside its range");
            inspect(discrete, zones.read(in), node);
        }
    }

    @Override
    public Outcome conclude() {
        SymbolicPath path = exploration.pathTo(best == null ? ParentLink.NO_NODE : best.node());
        // The path may end in a permutation of the state that was inspected.
        EarliestTimeFilter atEnd = new EarliestTimeFilter(exploration.model.semantics(), precision, query.target());
        if (!path.isEmpty()) {
            atEnd.look(path.last().discrete(), path.last()::zone);
        }
        try {
            Trace trace = exploration.traceBuilder.reaching(path, atEnd.valuations(), query.target());
            return new Done(Answer.reached(query).with(trace).fastest(earliest.leastDuration()));
        } catch (NoTraceException none) {
            return new Done(exploration.unconfirmed("a fastest run", none));
        }
    }
}
