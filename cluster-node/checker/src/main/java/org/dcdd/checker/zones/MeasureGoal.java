package org.dcdd.checker.zones;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Attempt;
import org.dcdd.checker.Setting;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.measure.Gauge;
import org.dcdd.checker.measure.Gauges;
import org.dcdd.checker.measure.GrowthProof;
import org.dcdd.checker.measure.RecurrenceProof;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.diagram.store.ZoneCodec;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Place;
import org.dcdd.model.Query;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.dcdd.zone.LuBounds;

/**
 * {@code sup}, {@code inf} and {@code bounds}. Zones are exact about a subject clock only up to a <em>horizon</em>. If
 * its values go beyond, either a proof shows that they have no bound, or the exploration is repeated with a farther
 * horizon.
 */
final class MeasureGoal implements Goal {

    private static final int GROWTH = 4;

    /** How often the horizon moves while nothing says that it will ever be far enough. */
    private static final int BLIND_ROUNDS = 5;

    private static final long MIN_PROOF_NODES = 200_000;

    /**
     * What earlier rounds have left.
     *
     * @param findings by subject, whether it is unbounded
     */
    private record Round(int number, int horizon, Map<Integer, GrowthProof.Finding> findings) {}

    private final Exploration exploration;
    private final Setting setting;
    private final Query.Measure query;
    private final Round round;
    private final Gauges readings;
    private final List<Gauge> gauges;

    private MeasureGoal(Exploration exploration, Query.Measure query, Round round) {
        this.exploration = exploration;
        this.setting = exploration.setting;
        this.query = query;
        this.round = round;
        this.readings = new Gauges(setting.semantics(), exploration.abstraction, query);
        this.gauges = readings.all();
    }

    static Plan plan(Setting setting, Query.Measure query, Attempt attempt) {
        if (attempt.kind() == Attempt.Kind.HORIZON) {
            return plan(setting, query, new Round(attempt.number(), attempt.horizon(), Map.of()));
        }
        return plan(setting, query, new Round(1, firstHorizon(setting, query), Map.of()));
    }

    private static int firstHorizon(Setting setting, Query.Measure query) {
        int largest = setting.analysis()
                .abstraction(setting.analysis().precisionFor(query.filter()))
                .largestConstant();
        return Math.max(1, Math.min(largest, Bounds.MAX_CONSTANT));
    }

    private static Plan plan(Setting setting, Query.Measure query, Round round) {
        Precision precision = setting.analysis().precisionFor(query.filter());
        int lower = query.extent() == Query.Extent.INF ? LuBounds.NONE : round.horizon();
        int upper = query.extent() == Query.Extent.SUP ? LuBounds.NONE : round.horizon();
        for (Query.Subject subject : query.subjects()) {
            for (int clock : setting.analysis().clocksOf(subject.clock())) {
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
        readings.read(discrete, zone, node);
        return false;
    }

    @Override
    public Federation faultCondition() {
        return readings.faultCondition();
    }

    @Override
    public void save(Batch out, ZoneCodec zones) {
        gauges.forEach(gauge -> gauge.save(out, zones));
    }

    @Override
    public void restore(Batch in, ZoneCodec zones) {
        gauges.forEach(gauge -> gauge.restore(in, zones));
    }

    @Override
    public Outcome conclude() {
        if (gauges.get(0).isEmpty()) {
            return new Done(Answer.NO_VALUES);
        }
        Map<Integer, GrowthProof.Finding> findings = new HashMap<>(round.findings());
        boolean settled = true;
        for (int at = 0; at < gauges.size(); at++) {
            Gauge gauge = gauges.get(at);
            settled &= gauge.isWithin(round.horizon())
                    || (exploration.isExact()
                            ? settlesBeyondHorizon(at, findings)
                            : gauge.isConfirmedEndless(exploration.tracer, exploration::pathTo));
        }
        if (!exploration.isExact()
                && (settled
                        ? !gauges.stream().allMatch(gauge -> gauge.isConfirmed(exploration.tracer, exploration::pathTo))
                        : round.number() >= BLIND_ROUNDS && !areBounded(findings))) {
            throw NoVerdict.unknown(exploration.abstraction.inexactness().orElseThrow()
                    + ", and no real run was seen to confirm the values"
                    + gauges.stream()
                            .filter(gauge -> gauge.isWithin(round.horizon()))
                            .map(gauge -> "; " + gauge.estimate())
                            .collect(Collectors.joining()));
        }
        if (!settled) {
            return nextRound(findings);
        }
        List<Answer.Values> values = gauges.stream()
                .map(gauge -> new Answer.Values(gauge.subject().text(), gauge.intervals()))
                .toList();
        return new Done(Answer.of(values));
    }

    /** An over-approximation cannot show that a clock is unbounded. If it shows a bound, some horizon is far enough. */
    private boolean areBounded(Map<Integer, GrowthProof.Finding> findings) {
        try {
            return IntStream.range(0, gauges.size())
                    .filter(subject -> !gauges.get(subject).isWithin(round.horizon()))
                    .allMatch(subject ->
                            growthOf(subject, firstHorizon(setting, query), findings) == GrowthProof.Finding.DISPROVED);
        } catch (ModelFault perhapsOnNoRealRun) {
            return false;
        }
    }

    private GrowthProof.Finding growthOf(int subject, int period, Map<Integer, GrowthProof.Finding> findings) {
        return findings.computeIfAbsent(
                subject,
                unused -> prove(
                        GrowthProof.Claim.NO_BOUND,
                        gauges.get(subject).subject().clock(),
                        period));
    }

    private Outcome nextRound(Map<Integer, GrowthProof.Finding> findings) {
        int horizon = (int) Math.min((long) GROWTH * round.horizon(), Bounds.MAX_CONSTANT);
        if (horizon == round.horizon()) {
            throw NoVerdict.unknown("a clock goes beyond " + horizon + ", the limit for clock constants");
        }
        return new Next(plan(setting, query, new Round(round.number() + 1, horizon, findings)));
    }

    /** Tries the proofs. If they fail, a farther horizon must have a chance of helping. */
    private boolean settlesBeyondHorizon(int subject, Map<Integer, GrowthProof.Finding> findings) {
        if (query.extent() == Query.Extent.INF) {
            return false;
        }
        Gauge gauge = gauges.get(subject);
        GrowthProof.Finding unbounded = growthOf(subject, round.horizon(), findings);
        if (unbounded == GrowthProof.Finding.PROVED
                && (query.extent() == Query.Extent.SUP || takesAllLargeValues(gauge))) {
            gauge.addAllFrom(round.horizon());
            return true;
        }
        if (unbounded != GrowthProof.Finding.DISPROVED && round.number() >= BLIND_ROUNDS) {
            throw NoVerdict.unknown(gauge.subject().text()
                    + (unbounded == GrowthProof.Finding.PROVED
                            ? " is unbounded, but its values above " + round.horizon()
                                    + " were not shown to form one interval"
                            : " goes beyond " + round.horizon() + ", and was shown neither bounded nor unbounded"));
        }
        return false;
    }

    private boolean takesAllLargeValues(Gauge gauge) {
        Place clock = gauge.subject().clock();
        if (!gauge.hasOneShift()) {
            return false;
        }
        if (prove(GrowthProof.Claim.ALL_VALUES_ABOVE, clock, round.horizon()) == GrowthProof.Finding.PROVED) {
            return true;
        }
        int period = round.horizon() / 2;
        if (!clock.isFixed() || !RecurrenceProof.applies(setting.analysis(), query.filter(), clock.base(), period)) {
            return false;
        }
        RecurrenceProof.Finding finding = new RecurrenceProof(
                        setting.semantics(), setting.analysis(), query.filter(), clock.base(), period)
                .search(
                        proofBudget(),
                        exploration.options.allowance().bytes(),
                        setting.options().pulse());
        boolean whole = gauge.hasSeenAll(period, 2 * period);
        if (finding == RecurrenceProof.Finding.PERIODIC && !whole) {
            throw NoVerdict.unknown(
                    gauge.subject().text()
                            + " is unbounded, and the gaps in its values recur for ever, so they form no finite list of intervals");
        }
        return whole && finding != RecurrenceProof.Finding.OPEN;
    }

    private GrowthProof.Finding prove(GrowthProof.Claim claim, Place clock, int period) {
        return new GrowthProof(setting.semantics(), setting.analysis(), query.filter(), clock, period, claim)
                .search(
                        proofBudget(),
                        exploration.options.allowance().bytes(),
                        setting.options().pulse());
    }

    private long proofBudget() {
        return Math.max(MIN_PROOF_NODES, GROWTH * exploration.counts().exploredStates());
    }
}
