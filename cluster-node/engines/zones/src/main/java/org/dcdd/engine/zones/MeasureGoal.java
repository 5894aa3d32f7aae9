package org.dcdd.engine.zones;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.engine.zones.growth.PeriodicityCheck;
import org.dcdd.engine.zones.growth.UnboundednessCheck;
import org.dcdd.engine.zones.growth.UnboundednessCheck.Claim;
import org.dcdd.engine.zones.growth.UnboundednessCheck.Finding;
import org.dcdd.model.Lvalue;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.semantics.values.ValueCollector;
import org.dcdd.semantics.values.ValueCollectors;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.LuBounds;

/**
 * The goal for {@code sup}, {@code inf} and {@code bounds}. Zones are exact for a subject clock only up to a
 * <em>horizon</em>. If its values go beyond that, either a proof shows that they are unbounded, or the exploration is
 * repeated with a larger horizon.
 */
final class MeasureGoal implements Goal {

    private static final int GROWTH_FACTOR = 4;

    /** How many horizons are tried without a proof that some horizon is large enough. */
    private static final int MAX_ROUNDS_WITHOUT_BOUND = 5;

    private static final long MIN_PROOF_NODES = 200_000;

    /**
     * One exploration's horizon, and the results of earlier rounds.
     *
     * @param findings whether each subject is unbounded, by subject index
     */
    private record Round(int number, int horizon, Map<Integer, Finding> findings) {}

    private final Exploration exploration;
    private final AnalysedModel model;
    private final Query.Measure query;
    private final Round round;
    private final ValueCollectors allCollectors;
    private final List<ValueCollector> collectors;

    private MeasureGoal(Exploration exploration, Query.Measure query, Round round) {
        this.exploration = exploration;
        this.model = exploration.model;
        this.query = query;
        this.round = round;
        this.allCollectors = new ValueCollectors(model.semantics(), exploration.abstraction, query);
        this.collectors = allCollectors.all();
    }

    static Plan plan(AnalysedModel model, Query.Measure query, Attempt attempt) {
        if (attempt.kind() == Attempt.Kind.HORIZON) {
            return plan(model, query, new Round(attempt.number(), attempt.horizon(), Map.of()));
        }
        return plan(model, query, new Round(1, firstHorizon(model, query), Map.of()));
    }

    private static int firstHorizon(AnalysedModel model, Query.Measure query) {
        int largest = model.analysis()
                .abstraction(model.analysis().precisionFor(query.filter()))
                .largestConstant();
        return Math.max(1, Math.min(largest, Bounds.MAX_CONSTANT));
    }

    private static Plan plan(AnalysedModel model, Query.Measure query, Round round) {
        Precision precision = model.analysis().precisionFor(query.filter());
        int lower = query.extent() == Query.Extent.INF ? LuBounds.NONE : round.horizon();
        int upper = query.extent() == Query.Extent.SUP ? LuBounds.NONE : round.horizon();
        for (Query.Subject subject : query.subjects()) {
            for (int clock : model.analysis().clocksOf(subject.clock())) {
                precision = clock == 0 ? precision : precision.withBound(clock, lower, upper);
            }
        }
        return new Plan(
                new Attempt(Attempt.Kind.HORIZON, round.number(), round.horizon()),
                precision,
                exploration -> new MeasureGoal(exploration, query, round));
    }

    @Override
    public boolean inspect(int[] discrete, Dbm zone, long node) {
        allCollectors.collect(discrete, zone, node);
        return false;
    }

    @Override
    public Federation faultCondition() {
        return allCollectors.faultCondition();
    }

    @Override
    public void save(WordBuffer out, ZoneCodec zones) {
        collectors.forEach(collector -> collector.save(out, zones));
    }

    @Override
    public void restore(WordBuffer in, ZoneCodec zones) {
        collectors.forEach(collector -> collector.restore(in, zones));
    }

    @Override
    public Outcome conclude() {
        if (collectors.get(0).isEmpty()) {
            return new Done(Answer.NO_VALUES);
        }
        Map<Integer, Finding> findings = new HashMap<>(round.findings());
        boolean settled = true;
        for (int at = 0; at < collectors.size(); at++) {
            ValueCollector collector = collectors.get(at);
            settled &= collector.isWithin(round.horizon())
                    || (exploration.isExact()
                            ? settlesBeyondHorizon(at, findings)
                            : collector.isConfirmedUnbounded(exploration.traceBuilder, exploration::pathTo));
        }
        if (!exploration.isExact()
                && (settled
                        ? !collectors.stream()
                                .allMatch(collector ->
                                        collector.isConfirmed(exploration.traceBuilder, exploration::pathTo))
                        : round.number() >= MAX_ROUNDS_WITHOUT_BOUND && !areBounded(findings))) {
            throw NoVerdictException.unknown(
                    exploration.abstraction.inexactness().orElseThrow()
                            + ", and no real run was seen to confirm the values"
                            + collectors.stream()
                                    .filter(collector -> collector.isWithin(round.horizon()))
                                    .map(collector -> "; " + collector.estimate())
                                    .collect(Collectors.joining()));
        }
        if (!settled) {
            return nextRound(findings);
        }
        return new Done(
                Answer.of(collectors.stream().map(ValueCollector::values).toList()));
    }

    /**
     * An over-approximation cannot show that a clock is unbounded. If it shows a bound, some horizon is large enough.
     */
    private boolean areBounded(Map<Integer, Finding> findings) {
        try {
            return IntStream.range(0, collectors.size())
                    .filter(subject -> !collectors.get(subject).isWithin(round.horizon()))
                    .allMatch(subject ->
                            unboundednessOf(subject, firstHorizon(model, query), findings) == Finding.DISPROVED);
        } catch (ModelFault possiblySpurious) {
            return false;
        }
    }

    private Finding unboundednessOf(int subject, int period, Map<Integer, Finding> findings) {
        return findings.computeIfAbsent(
                subject,
                unused ->
                        prove(Claim.NO_BOUND, collectors.get(subject).subject().clock(), period));
    }

    private Outcome nextRound(Map<Integer, Finding> findings) {
        int horizon = (int) Math.min((long) GROWTH_FACTOR * round.horizon(), Bounds.MAX_CONSTANT);
        if (horizon == round.horizon()) {
            throw NoVerdictException.unknown("a clock goes beyond " + horizon + ", the limit for clock constants");
        }
        return new Next(plan(model, query, new Round(round.number() + 1, horizon, findings)));
    }

    /**
     * Tries to prove a subject's values beyond the horizon. Returns false if a larger horizon may help.
     *
     * @throws NoVerdictException if the proofs fail and no further horizon is to be tried
     */
    private boolean settlesBeyondHorizon(int subject, Map<Integer, Finding> findings) {
        if (query.extent() == Query.Extent.INF) {
            return false;
        }
        ValueCollector collector = collectors.get(subject);
        Finding unbounded = unboundednessOf(subject, round.horizon(), findings);
        if (unbounded == Finding.PROVED && (query.extent() == Query.Extent.SUP || takesAllLargeValues(collector))) {
            collector.addAllFrom(round.horizon());
            return true;
        }
        if (unbounded != Finding.DISPROVED && round.number() >= MAX_ROUNDS_WITHOUT_BOUND) {
            throw NoVerdictException.unknown(collector.subject().text()
                    + (unbounded == Finding.PROVED
                            ? " is unbounded, but its values above " + round.horizon()
                                    + " were not shown to form one interval"
                            : " goes beyond " + round.horizon() + ", and was shown neither bounded nor unbounded"));
        }
        return false;
    }

    private boolean takesAllLargeValues(ValueCollector collector) {
        Lvalue clock = collector.subject().clock();
        if (!collector.hasOneShift()) {
            return false;
        }
        if (prove(Claim.ALL_VALUES_ABOVE, clock, round.horizon()) == Finding.PROVED) {
            return true;
        }
        int period = round.horizon() / 2;
        if (!clock.isFixed() || !PeriodicityCheck.applies(model.analysis(), query.filter(), clock.base(), period)) {
            return false;
        }
        PeriodicityCheck.Finding finding = new PeriodicityCheck(
                        model.semantics(), model.analysis(), query.filter(), clock.base(), period)
                .search(proofBudget(), exploration.context.budget().bytes(), exploration.context.progress());
        boolean whole = collector.hasSeenAll(period, 2 * period);
        if (finding == PeriodicityCheck.Finding.PERIODIC && !whole) {
            throw NoVerdictException.unknown(
                    collector.subject().text()
                            + " is unbounded, and the gaps in its values recur for ever, so they form no finite list of intervals");
        }
        return whole && finding != PeriodicityCheck.Finding.OPEN;
    }

    private Finding prove(Claim claim, Lvalue clock, int period) {
        return new UnboundednessCheck(model.semantics(), model.analysis(), query.filter(), clock, period, claim)
                .search(proofBudget(), exploration.context.budget().bytes(), exploration.context.progress());
    }

    private long proofBudget() {
        return Math.max(MIN_PROOF_NODES, GROWTH_FACTOR * exploration.counts().exploredStates());
    }
}
