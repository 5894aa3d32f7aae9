package org.dcdd.checker;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dcdd.checker.analysis.ClockAnalysis;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.graph.CeilingExceeded;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.search.Stop;
import org.dcdd.checker.symmetry.Group;
import org.dcdd.checker.symmetry.Symmetries;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.model.source.InputException;
import org.dcdd.zone.BoundOverflowException;
import org.jspecify.annotations.Nullable;

/** The zone engine. It plans the explorations that some queries need, and runs them. */
public final class ZoneEngine implements Engine {

    private final Network network;
    private final List<Query> queries;
    private final Options options;
    private final Agenda agenda;

    private final Set<String> warnedOf = new HashSet<>();
    private Setting setting;
    private @Nullable Journal journal;
    private volatile @Nullable Outing outing;
    private @Nullable Exploration underWay;

    /** @throws InputException if the network has a clock constant that zones cannot hold */
    public ZoneEngine(Network network, List<Query> queries, Options options) {
        this.network = network;
        this.queries = List.copyOf(queries);
        this.agenda = new Agenda(this.queries);
        this.options = options.withPulse((discrete, explored, waiting, bytes) -> {
            requireNonNull(outing).count(discrete.longValueExact(), explored);
            options.pulse().beat(discrete, explored, waiting, bytes);
            if (journal != null && journal.isDue()) {
                save();
            }
        });
        this.setting = Setting.of(network, this.queries, Assumptions.FIRST, this.options);
    }

    /** @throws InputException if the query has a clock constant that zones cannot hold */
    public static void checkConstants(Query query) {
        query.conditions().forEach(ClockAnalysis::requireSmallConstants);
    }

    /** Whether a checkpoint can hold the search for a query, and not only its answer. */
    public static boolean canBeSaved(Query query) {
        return !Plans.isLiveness(query);
    }

    @Override
    public boolean suits(int query) {
        return true;
    }

    @Override
    public Optional<String> inexactness() {
        return setting.analysis().abstraction(Precision.PLAIN).inexactness();
    }

    /** A limit ends a run that has a journal, because a further search would take the place of the one that is saved. */
    @Override
    public Map<Integer, Result> run(@Nullable Journal kept, Consumer<Map<Integer, Result>> beforeEachSearch) {
        journal = kept;
        Bookmark bookmark = kept == null ? null : kept.bookmark().orElse(null);
        Bookmark.Search saved = null;
        if (bookmark == null) {
            IntStream.range(0, queries.size()).forEach(query -> plan(query, Attempt.FIRST));
        } else {
            saved = goOnFrom(bookmark);
        }
        boolean goesOn = true;
        for (; goesOn && !agenda.pending.isEmpty(); saved = null) {
            beforeEachSearch.accept(agenda.results);
            try {
                goesOn = explore(saved == null ? nextOuting() : resumedOuting(saved), saved);
            } catch (MetaValueNeeded needed) {
                options.warnings().accept(Assumptions.whyKept(needed.variable()));
                startAgain(setting.assumptions().keeping(needed.variable()));
            } catch (CeilingExceeded exceeded) {
                startAgain(setting.assumptions().above(exceeded));
            } catch (Assumptions.PathsNeeded needed) {
                startAgain(setting.assumptions().withPaths(true));
            }
        }
        if (goesOn) {
            save();
        }
        return agenda.results;
    }

    @Override
    public Map<Integer, Result> resultsSoFar(String whyNoMore) {
        Answer unknown = Answer.of(Verdict.UNKNOWN, whyNoMore);
        Agenda known = soFar(unknown);
        known.giveUpTheRest(unknown);
        return known.results;
    }

    private Agenda soFar(@Nullable Answer otherwise) {
        Outing current = outing;
        Agenda known = agenda.copy();
        if (current != null) {
            current.enterIn(known, otherwise);
        }
        return known;
    }

    private void plan(int query, Attempt attempt) {
        agenda.settle(query, Plans.of(setting, queries.get(query), attempt));
    }

    private void startAgain(Assumptions assumptions) {
        setting = Setting.of(network, queries, assumptions, options);
        List.copyOf(agenda.pending.keySet()).forEach(query -> plan(query, Attempt.FIRST));
    }

    /** Returns the search that is to be continued, if any. */
    private Bookmark.@Nullable Search goOnFrom(Bookmark bookmark) {
        bookmark.requireFitFor(queries.size());
        setting = Setting.of(
                network,
                queries,
                new Assumptions(bookmark.keptInState(), bookmark.leastCeiling(), bookmark.needsPaths()),
                options);
        for (Bookmark.Task task : bookmark.open()) {
            agenda.spend(task.query(), Duration.ofMillis(task.millis()));
            plan(task.query(), task.attempt());
        }
        Bookmark.Search saved = bookmark.search();
        if (saved == null || saved.queries().isEmpty()) {
            return null;
        }
        if (saved.layout() != setting.layoutChecksum(groupOf(saved))) {
            options.warnings()
                    .accept("the checkpoint numbers the model's states differently, so its search starts again");
            return null;
        }
        return saved;
    }

    /** A search goes on with or without symmetry, as it began. */
    private Group groupOf(Bookmark.Search saved) {
        return saved.reduced()
                ? setting.symmetries().under(saved.leader().query()).group()
                : Group.NONE;
    }

    /** With a journal, liveness comes last and shares no exploration with the queries whose searches can be saved. */
    private Outing nextOuting() {
        Map<Integer, Goal.Plan> group = new TreeMap<>(agenda.pending);
        if (journal != null && !group.keySet().stream().allMatch(this::isLiveness)) {
            group.keySet().removeIf(this::isLiveness);
        }
        Map.Entry<Integer, Goal.Plan> first = group.entrySet().iterator().next();
        Bookmark.Task leader =
                new Bookmark.Task(first.getKey(), first.getValue().attempt(), 0);
        Precision precision = first.getValue().precision();
        group.values().removeIf(plan -> !plan.precision().equals(precision));
        Map<Integer, Symmetries.Finding> found = new HashMap<>();
        group.keySet().forEach(query -> found.put(query, setting.symmetryFor(query, precision)));
        Group symmetry = requireNonNull(found.get(leader.query())).group();
        found.values().removeIf(finding -> !finding.group().equals(symmetry));
        group.keySet().retainAll(found.keySet());
        new TreeMap<>(found).forEach(this::announce);
        return new Outing(leader, precision, symmetry, group, null);
    }

    private void announce(int query, Symmetries.Finding finding) {
        if (options.symmetry() != Options.Symmetry.OFF) {
            agenda.symmetries.put(query, finding);
        }
        String warning = "symmetry reduction is " + (finding.group().isTrivial() ? "off" : "partial") + " for "
                + queries.get(query).text() + ", because " + finding.reason();
        if (options.symmetry() == Options.Symmetry.EXPECTED
                && !finding.reason().isEmpty()
                && warnedOf.add(finding.reason())) {
            options.warnings().accept(warning);
        }
    }

    private Outing resumedOuting(Bookmark.Search saved) {
        Map<Integer, Goal.Plan> group = new TreeMap<>(agenda.pending);
        group.keySet().retainAll(saved.queries());
        Bookmark.Task leader = saved.leader();
        if (Plans.of(setting, queries.get(leader.query()), leader.attempt()) instanceof Goal.Next next
                && List.copyOf(group.keySet()).equals(saved.queries())
                && group.values().stream()
                        .allMatch(plan -> plan.precision().equals(next.plan().precision()))) {
            Group symmetry = groupOf(saved);
            for (int query : saved.reduced() ? saved.queries() : List.<Integer>of()) {
                Symmetries.Finding finding =
                        setting.symmetryFor(query, next.plan().precision());
                Malformed.require(finding.group().equals(symmetry), "a search with a symmetry that its queries lack");
                announce(query, finding);
            }
            return new Outing(leader, next.plan().precision(), symmetry, group, saved);
        }
        throw new Malformed("a search that does not serve its queries");
    }

    private boolean isLiveness(int query) {
        return Plans.isLiveness(queries.get(query));
    }

    /** Tells whether the run goes on. */
    private boolean explore(Outing next, Bookmark.@Nullable Search saved) {
        outing = next;
        Answer otherwise;
        boolean goesOn = journal == null;
        try {
            search(next, saved);
            otherwise = Answer.of(Verdict.UNKNOWN, "the search ended without an answer");
            goesOn = true;
        } catch (NoVerdict stop) {
            otherwise = Exploration.answerTo(stop);
            goesOn = true;
        } catch (BoundOverflowException overflow) {
            otherwise = unknown(overflow);
            goesOn = true;
        } catch (Stop stop) {
            otherwise = afterLimit(String.valueOf(stop.getMessage()), next);
            goesOn &= !stop.endsJob();
        } catch (ChainFailure | CapacityException failure) {
            otherwise = unknown(failure);
        } catch (Malformed malformed) {
            otherwise = Answer.of(Verdict.UNKNOWN, malformed.asCheckpoint());
        } catch (OutOfMemoryError e) {
            otherwise = afterLimit(Stop.heapIsFull(), next);
        } finally {
            outing = null;
        }
        next.enterIn(agenda, otherwise);
        if (!goesOn) {
            agenda.giveUpTheRest(otherwise);
        }
        return goesOn;
    }

    private Answer afterLimit(String reason, Outing stopped) {
        boolean advises = Stop.isForLimit(reason)
                && stopped.plans.keySet().stream()
                        .allMatch(query -> SaturationEngine.suits(setting, queries.get(query)));
        return Answer.of(Verdict.UNKNOWN, reason + (advises ? "; this model also suits --engine saturation" : ""));
    }

    private static Answer unknown(RuntimeException cause) {
        return Answer.of(Verdict.UNKNOWN, String.valueOf(cause.getMessage()));
    }

    private void search(Outing next, Bookmark.@Nullable Search saved) {
        try (Exploration exploration = new Exploration(setting, next, saved)) {
            underWay = exploration;
            if (saved != null) {
                exploration.restore(saved, requireNonNull(journal).pieces());
            }
            try {
                exploration.run();
            } catch (Stop stop) {
                save();
                next.efforts.putAll(exploration.efforts());
                throw stop;
            } finally {
                next.count(
                        exploration.counts().discreteStates(),
                        exploration.counts().exploredStates());
            }
            next.efforts.putAll(exploration.efforts());
        } finally {
            underWay = null;
        }
    }

    private void save() {
        Outing current = outing;
        Exploration saveable = current == null || isLiveness(current.leader.query()) ? null : underWay;
        // A search that is not at rest is still being restored, so the last checkpoint holds all that it does.
        if (journal == null || (saveable != null && !saveable.isAtRest())) {
            return;
        }
        Agenda known = soFar(null);
        Assumptions assumptions = setting.assumptions();
        journal.save(
                known.results,
                new Bookmark(
                        assumptions.keptInState(),
                        assumptions.leastCeiling(),
                        assumptions.needsPaths(),
                        known.tasks(),
                        saveable == null ? null : saveable.bookmark()),
                saveable == null ? pieces -> {} : saveable::save);
    }
}
