package org.dcdd.job;

import java.util.List;
import java.util.function.Consumer;
import org.dcdd.engine.backward.BackwardEngine;
import org.dcdd.engine.saturation.SaturationEngine;
import org.dcdd.engine.saturation.Venues;
import org.dcdd.engine.zones.ZoneEngine;
import org.dcdd.engine.zones.ZoneOptions;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.runtime.budget.LimitChecker;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.engine.Engine;
import org.dcdd.runtime.engine.SearchOptions;
import org.dcdd.runtime.schedule.CrossCheck;

/** Puts together the engine that a job asks for, with its cross-check if it has one. */
record Engines(LoadedJob job, ProgressListener progress) {
    /** In the order in which they are asked for a second opinion. */
    private static final List<JobOptions.Engine> CHECKERS =
            List.of(JobOptions.Engine.ZONES, JobOptions.Engine.BACKWARD, JobOptions.Engine.SATURATION);

    Engine assemble(Workplace place, Consumer<String> warnings) {
        JobOptions choices = job.choices();
        LimitChecker limiter = new LimitChecker(
                progress, place.budget(), place.capsules().budgets().size());
        SearchOptions options = new SearchOptions(choices.traces(), warnings, limiter, limiter);
        Engine own = make(choices.engine(), place, options, job.symmetry());
        choices.idleAmong(job.job().options().keySet()).forEach(warnings);
        Engine engine = choices.crossChecks()
                ? new CrossCheck(JobOptions.spelling(choices.engine()), own, checkers(place, limiter))
                : own;
        engine.inexactness()
                .ifPresent(why -> warnings.accept(
                        why + ", so a verdict needs the over-approximation to be conclusive, or a trace that replays"));
        return engine;
    }

    /** They use no symmetry, so that a second engine does not rest on the same proof as the first. */
    private List<CrossCheck.Checker> checkers(Workplace place, LimitChecker limiter) {
        // A saturation needs the members in one group, which the job's own engine may not want.
        Workplace aside = place.with(Venues.embedded(job.choices().format(), List.of(place.budget())));
        SearchOptions quiet = new SearchOptions(SearchOptions.TraceKind.NONE, warning -> {}, limiter, limiter);
        return CHECKERS.stream()
                .filter(other -> other != job.choices().engine())
                .map(other -> new CrossCheck.Checker(
                        JobOptions.spelling(other), make(other, aside, quiet, ZoneOptions.Symmetry.OFF)))
                .toList();
    }

    private Engine make(JobOptions.Engine kind, Workplace place, SearchOptions options, ZoneOptions.Symmetry symmetry) {
        JobOptions choices = job.choices();
        Network network = job.model().network();
        List<Query> queries = job.queries();
        return switch (kind) {
            case ZONES ->
                new ZoneEngine(
                        network,
                        queries,
                        options,
                        new ZoneOptions(
                                Workplace.embeddedStores(choices),
                                place.crews(),
                                choices.order(),
                                place.budget(),
                                symmetry));
            case BACKWARD ->
                new BackwardEngine(
                        network,
                        queries,
                        options,
                        place.capsules(),
                        choices.exchange().orElse(place.exchange()));
            case SATURATION ->
                new SaturationEngine(network, queries, options, place.venues(), SaturationEngine.Time.TICKS);
            case DDD -> new SaturationEngine(network, queries, options, place.venues(), SaturationEngine.Time.REGIONS);
        };
    }
}
