package org.dcdd.checker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.graph.StatePredicate;
import org.dcdd.checker.measure.GrowthProof;
import org.dcdd.checker.measure.ValueSet;
import org.dcdd.checker.search.ForwardSearch;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Place;
import org.dcdd.model.Query;
import org.dcdd.model.code.Compiler;
import org.dcdd.model.code.IntCode;
import org.dcdd.model.code.Machine;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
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

    /** One subject, with the values seen so far. */
    private record Gauge(Query.Subject subject, IntCode clock, IntCode value, ValueSet seen) {
        boolean isClock() {
            return !subject.clock().equals(Place.ZERO_CLOCK);
        }
    }

    private final Exploration exploration;
    private final Setting setting;
    private final Query.Measure query;
    private final Round round;
    private final StatePredicate filter;
    private final Machine machine;
    private final List<Gauge> gauges;

    private MeasureGoal(Exploration exploration, Query.Measure query, Round round) {
        this.exploration = exploration;
        this.setting = exploration.setting;
        this.query = query;
        this.round = round;
        this.filter = exploration.predicate(query.filter());
        this.machine = new Machine(setting.semantics().network());
        Compiler compiler = setting.semantics().program().compiler();
        this.gauges = query.subjects().stream()
                .map(subject -> new Gauge(
                        subject, compiler.compile(subject.clock()), compiler.compile(subject.value()), new ValueSet()))
                .toList();
    }

    static Plan plan(Setting setting, Query.Measure query) {
        int largest = setting.analysis()
                .abstraction(setting.analysis().precisionFor(query.filter()))
                .largestConstant();
        return plan(setting, query, new Round(1, Math.max(1, Math.min(largest, Bounds.MAX_CONSTANT)), Map.of()));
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
        return new Plan(precision, exploration -> new MeasureGoal(exploration, query, round));
    }

    @Override
    public ForwardSearch.Wish inspect(int[] discrete, Dbm zone, int node) {
        for (Dbm part : filter.where(discrete, zone).zones()) {
            machine.load(discrete);
            try {
                gauges.forEach(gauge -> record(gauge, part));
            } catch (ModelFault fault) {
                throw fault.within("in the query");
            }
        }
        return ForwardSearch.Wish.EXPAND;
    }

    private void record(Gauge gauge, Dbm zone) {
        int clock = gauge.clock().run(machine);
        long shift = 2L * gauge.value().run(machine);
        int upper = zone.bound(clock, 0);
        gauge.seen()
                .add(
                        shift + Bounds.complement(zone.bound(0, clock)),
                        upper == Bounds.INFINITY ? ValueSet.ENDLESS : shift + upper);
    }

    @Override
    public Outcome conclude() {
        if (gauges.get(0).seen().isEmpty()) {
            return new Done(
                    Answer.of(Verdict.VIOLATED, "no reachable state satisfies the condition, so there are no values"));
        }
        if (!exploration.isExact()) {
            throw NoVerdict.unknown(exploration.abstraction.inexactness().orElseThrow()
                    + ", so the values are not exact" + estimates());
        }
        Map<Integer, GrowthProof.Finding> findings = new HashMap<>(round.findings());
        boolean settled = true;
        for (int at = 0; at < gauges.size(); at++) {
            settled &= isWithinHorizon(gauges.get(at)) || settlesBeyondHorizon(at, findings);
        }
        if (!settled) {
            int horizon = (int) Math.min((long) GROWTH * round.horizon(), Bounds.MAX_CONSTANT);
            if (horizon == round.horizon()) {
                throw NoVerdict.unknown("a clock goes beyond " + horizon + ", the limit for clock constants");
            }
            return new Next(plan(setting, query, new Round(round.number() + 1, horizon, findings)));
        }
        List<Answer.Values> values = gauges.stream()
                .map(gauge ->
                        new Answer.Values(gauge.subject().text(), gauge.seen().intervals(!gauge.isClock())))
                .toList();
        return new Done(new Answer(Verdict.SATISFIED, "", values, null, null));
    }

    private boolean isWithinHorizon(Gauge gauge) {
        long beyond = Bounds.atMost(round.horizon());
        return !gauge.isClock()
                || (query.extent() == Query.Extent.INF
                        ? gauge.seen().start() < beyond
                        : gauge.seen().end() <= beyond);
    }

    /** Tries the proofs. If they fail, a farther horizon must have a chance of helping. */
    private boolean settlesBeyondHorizon(int subject, Map<Integer, GrowthProof.Finding> findings) {
        if (query.extent() == Query.Extent.INF) {
            return false;
        }
        Gauge gauge = gauges.get(subject);
        Place clock = gauge.subject().clock();
        long budget = Math.max(MIN_PROOF_NODES, GROWTH * exploration.counts().exploredStates());
        GrowthProof.Finding unbounded = findings.computeIfAbsent(
                subject,
                unused -> clock.isFixed()
                        ? GrowthProof.ofNoBound(
                                        setting.semantics(),
                                        setting.analysis(),
                                        query.filter(),
                                        clock.base(),
                                        round.horizon())
                                .search(budget)
                        : GrowthProof.Finding.OPEN);
        if (unbounded == GrowthProof.Finding.PROVED
                && (query.extent() == Query.Extent.SUP
                        || GrowthProof.ofAllValuesAbove(
                                                setting.semantics(),
                                                setting.analysis(),
                                                query.filter(),
                                                clock.base(),
                                                round.horizon())
                                        .search(budget)
                                == GrowthProof.Finding.PROVED)) {
            gauge.seen().add(Bounds.atMost(round.horizon()), ValueSet.ENDLESS);
            return true;
        }
        // A copy can carry a clock's growth to another, which the proof does not follow.
        boolean bounded = unbounded == GrowthProof.Finding.DISPROVED
                && !setting.analysis().hasCopies();
        if (!bounded && round.number() >= BLIND_ROUNDS) {
            throw NoVerdict.unknown(gauge.subject().text()
                    + (unbounded == GrowthProof.Finding.PROVED
                            ? " is unbounded, but its values above " + round.horizon()
                                    + " were not shown to form one interval"
                            : " goes beyond " + round.horizon() + ", and was shown neither bounded nor unbounded"));
        }
        return false;
    }

    /** An over-approximation still limits the true values from outside. */
    private String estimates() {
        boolean least = query.extent() == Query.Extent.INF;
        return gauges.stream()
                .filter(this::isWithinHorizon)
                .map(gauge -> "; " + gauge.subject().text()
                        + (least
                                ? " is at least " + (gauge.seen().start() >> 1)
                                : " is at most " + (gauge.seen().end() >> 1)))
                .collect(Collectors.joining());
    }
}
