package org.dcdd.engine.zones;

import java.util.List;
import java.util.Optional;
import org.dcdd.model.Query;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Capability;
import org.dcdd.runtime.engine.EngineProvider;
import org.dcdd.runtime.engine.PortfolioMethod;
import org.dcdd.runtime.engine.ProgressCurve;
import org.dcdd.runtime.engine.SearchPlanner;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.option.ValueSyntax;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.localtime.TimeGroups;

/**
 * The forward search on local zones, in which each process has a time of its own. It finds the same discrete states as
 * the zone engine, but far fewer zones where processes are loosely coupled.
 */
public final class LocalTimeEngine extends EngineProvider {

    /** The leader has at least so many zones for each discrete state before local time is tried. */
    private static final double ZONES_PER_STATE_TO_TRY = 2.2;

    /** A local zone costs about this many ordinary ones. */
    private static final double SAVING_FOR_EQUAL_SHARE = 3;

    private static final double MOST_SHARE = 32;

    /** A search that saves less is dropped. */
    private static final double LEAST_SAVING = 1.2;

    /** Where the leader had fewer zones for each discrete state, there was little to save yet. */
    private static final double ZONES_PER_STATE_TO_JUDGE = 1.5;

    /** The saving does not depend on speed, and so shows early. */
    private static final double LEAST_SECONDS = 0.2;

    public LocalTimeEngine() {
        super(
                "local",
                StatisticsUnits.LOCAL_ZONES,
                ZoneOptions.OF_ANY_FORWARD_SEARCH,
                Capability.THREADS,
                Capability.EXHAUSTIVE,
                Capability.SHORTEST_TRACES,
                Capability.WITH_SYMMETRY,
                Capability.WITHOUT_SYMMETRY);
    }

    @Override
    public String storeName(JobOptions options) {
        return ValueSyntax.spelling(options.get(ZoneOptions.STORE));
    }

    @Override
    public Optional<Answer> decline(AnalysedModel model, Query query) {
        ClockAnalysis analysis = model.analysis();
        Optional<String> obstacle = query.isLiveness()
                ? Optional.of("it is about whole runs")
                : TimeGroups.obstacle(
                        analysis,
                        analysis.abstraction(
                                analysis.precisionFor(query.conditions().get(0))));
        return obstacle.map(because -> Answer.declined(name, because));
    }

    @Override
    public List<PortfolioMethod> portfolioMethods(JobOptions options) {
        return List.of(new PortfolioMethod(
                "local time",
                JobOptions.NONE,
                (model, query) -> new TimeGroups(model.semantics().compiled()).hasIndependentEdges(),
                (query, leader, own) -> share(leader, own),
                LocalTimeEngine::hasStalled));
    }

    private static double share(ProgressCurve leader, ProgressCurve own) {
        ProgressCurve.Point mine = own.latest();
        if (mine.exploredStates() == 0) {
            return leader.latest().zonesPerState() < ZONES_PER_STATE_TO_TRY && mine.seconds() == 0 ? 0 : 1;
        }
        return Math.max(
                PortfolioMethod.SMALL_SHARE,
                Math.min(MOST_SHARE, Math.pow(saving(leader, mine) / SAVING_FOR_EQUAL_SHARE, 4)));
    }

    /** A search that has found more discrete states than the leader is ahead, whatever it seems to save. */
    private static boolean hasStalled(ProgressCurve leader, ProgressCurve own) {
        ProgressCurve.Point mine = own.latest();
        return mine.seconds() >= LEAST_SECONDS
                && mine.discreteStates() <= leader.latest().discreteStates()
                && leaderAtSameStates(leader, mine).zonesPerState() >= ZONES_PER_STATE_TO_JUDGE
                && saving(leader, mine) < LEAST_SAVING;
    }

    /** Local time saves zones and never discrete states, so the two searches compare by their zones for each state. */
    private static double saving(ProgressCurve leader, ProgressCurve.Point mine) {
        return leaderAtSameStates(leader, mine).zonesPerState() / mine.zonesPerState();
    }

    private static ProgressCurve.Point leaderAtSameStates(ProgressCurve leader, ProgressCurve.Point mine) {
        return leader.first(point -> point.discreteStates() >= mine.discreteStates());
    }

    @Override
    public SearchPlanner newPlanner() {
        return new ZonePlanner(new ZonePlanner.Variant(ZoneOptions::stores, true));
    }
}
