package org.dcdd.checker.zones;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Attempt;
import org.dcdd.checker.Setting;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.concrete.Trace;
import org.dcdd.checker.graph.SymbolicPath;
import org.dcdd.checker.search.Lookout;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.model.Query;
import org.dcdd.model.Range;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.LuBounds;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fastest run to a target that is known to be reachable. An extra clock measures the total time, exactly up to
 * the duration of the run already found, and states that are no earlier than the best so far are not expanded.
 */
final class FastestGoal implements Goal {
    private record Sighting(long node, List<Integer> discrete, Dbm zone) {}

    private final Exploration exploration;
    private final Query.Reach query;

    private final Precision precision;
    private final Earliest earliest;
    private @Nullable Sighting best;

    private FastestGoal(Exploration exploration, Precision precision, Query.Reach query) {
        this.exploration = exploration;
        this.query = query;
        this.precision = precision;

        this.earliest = new Earliest(exploration.setting.semantics(), precision, query.target());
    }

    static Outcome after(Exploration first, Query.Reach query, Answer known) {

        long horizon = requireNonNull(known.trace()).duration().floor() + 1;
        if (!first.isExact() || horizon > Bounds.MAX_CONSTANT) {
            String why = first.abstraction.inexactness().orElse("its duration is above the limit for clock constants");
            first.setting.warn("a trace is not known to be the fastest, because " + why);
            return new Done(known);
        }
        return new Next(plan(first.setting, query, (int) horizon));
    }

    static Plan plan(Setting setting, Query.Reach query, int horizon) {
        Precision precision = setting.analysis()
                .precisionFor(query.target())
                .withObserver(setting.semantics().network(), LuBounds.NONE, horizon);
        return new Plan(
                new Attempt(Attempt.Kind.FASTEST, 0, horizon),
                precision,
                exploration -> new FastestGoal(exploration, precision, query));
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        if (earliest.look(discrete, () -> zone) == Lookout.Interest.REPORT) {
            best = new Sighting(node, Arrays.stream(discrete).boxed().toList(), zone.copy());
        }
        return false;
    }

    @Override
    public void save(Batch out, ZoneCodec zones) {
        out.writeBoolean(best != null);
        if (best != null) {
            out.writeLong(best.node());
            best.discrete().forEach(out::writeInt);
            zones.write(best.zone(), out);
        }
    }

    @Override
    public void restore(Batch in, ZoneCodec zones) {
        if (in.readBoolean()) {
            long node = in.readLong();
            List<Range> layout = exploration.setting.semantics().layout();
            int[] discrete = new int[layout.size()];
            in.readInts(discrete);
            Malformed.require(
                    IntStream.range(0, discrete.length)
                            .allMatch(at -> layout.get(at).contains(discrete[at])),
                    "a value outside its range");
            inspect(discrete, zones.read(in), node);
        }
    }

    @Override
    public Outcome conclude() {
        SymbolicPath path = exploration.pathTo(best == null ? Origin.NO_NODE : best.node());
        // The path may end in a renaming of the state that was seen.
        Earliest atEnd = new Earliest(exploration.setting.semantics(), precision, query.target());
        if (!path.isEmpty()) {
            atEnd.look(path.last().discrete(), path.last()::zone);
        }
        try {
            Trace trace = exploration.tracer.reaching(path, atEnd.valuations(), query.target());
            return new Done(Answer.reached(query).with(trace).fastest(earliest.durations()));
        } catch (Tracer.NoTrace none) {
            return new Done(exploration.unconfirmed("a fastest run", none));
        }
    }
}
