package org.dcdd.checker.zones;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Assumptions;
import org.dcdd.checker.Attempt;
import org.dcdd.checker.Bookmark;
import org.dcdd.checker.Engine;
import org.dcdd.checker.Journal;
import org.dcdd.checker.Options;
import org.dcdd.checker.Result;
import org.dcdd.checker.Setting;
import org.dcdd.checker.Verdict;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.event.Suitability;
import org.dcdd.checker.graph.CeilingExceeded;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.limit.Pulse;
import org.dcdd.checker.limit.Stop;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.Malformed;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.model.source.InputException;
import org.dcdd.zone.BoundOverflowException;
import org.jspecify.annotations.Nullable;

/** The zone engine. It plans the explorations that some queries need, and runs them. */
public final class ZoneEngine implements Engine {

    private final ZoneOptions options;
    private final Agenda agenda;
    private final Outings outings;
    private Setting setting;
    private @Nullable Journal journal;
    private volatile @Nullable Outing outing;
    private @Nullable Exploration underWay;

    /** @throws InputException if the network has a clock constant that zones cannot hold */
    public ZoneEngine(Network network, List<Query> queries, Options common, ZoneOptions options) {
        Pulse pulse = (discrete, explored, waiting, bytes) -> {
            requireNonNull(outing).count(discrete.longValueExact(), explored);
            common.pulse().beat(discrete, explored, waiting, bytes);
            if (journal != null && journal.isDue()) {
                save();
            }
        };
        this.setting =
                Setting.of(network, queries, new Options(common.traces(), common.warnings(), pulse, common.limiter()));
        this.options = options;
        this.agenda = new Agenda(setting.queries());
        this.outings = new Outings(agenda, options.symmetry());
    }

    /** Whether a checkpoint can hold the search for a query, and not only its answer. */
    public static boolean canBeSaved(Query query) {
        return !query.isLiveness();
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
            IntStream.range(0, setting.queries().size()).forEach(query -> plan(query, Attempt.FIRST));
        } else {
            saved = goOnFrom(bookmark);
        }
        boolean goesOn = true;
        for (; goesOn && !agenda.pending.isEmpty(); saved = null) {
            beforeEachSearch.accept(agenda.results);
            try {
                goesOn = explore(saved == null ? nextOuting() : outings.resumed(setting, saved), saved);
            } catch (MetaValueNeeded needed) {
                startAgain(setting.after(needed));
            } catch (IntegerOverflow overflow) {
                startAgain(setting.after(overflow));
            } catch (CeilingExceeded exceeded) {
                startAgain(setting.after(exceeded));
            } catch (PathsNeeded needed) {
                startAgain(setting.under(setting.assumptions().withPaths(true)));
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
        agenda.settle(query, Plans.of(setting, setting.query(query), attempt));
    }

    private Outing nextOuting() {
        Setting own = setting.serving(outings.leader(setting, journal != null));
        if (own.assumptions().equals(setting.assumptions())) {
            setting = own;
        } else {
            startAgain(own);
        }
        return outings.next(setting, journal != null);
    }

    private void startAgain(Setting better) {
        setting = better;
        List.copyOf(agenda.pending.keySet()).forEach(query -> plan(query, Attempt.FIRST));
    }

    /** Returns the search that is to be continued, if any. */
    private Bookmark.@Nullable Search goOnFrom(Bookmark bookmark) {
        bookmark.requireFitFor(setting.queries().size());
        setting = setting.under(bookmark.toAssumptions());
        for (Bookmark.Task task : bookmark.open()) {
            agenda.spend(task.query(), Duration.ofMillis(task.millis()));
            plan(task.query(), task.attempt());
        }
        Bookmark.Search saved = bookmark.search();
        if (saved == null || saved.queries().isEmpty()) {
            return null;
        }
        if (!Outings.canResume(setting, saved)) {
            setting.warn("the checkpoint numbers the model's states differently, so its search starts again");
            return null;
        }
        return saved;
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
            otherwise = Answer.of(stop);
            goesOn = true;
        } catch (BoundOverflowException overflow) {
            otherwise = Answer.unknown(overflow);
            goesOn = true;
        } catch (Stop stop) {
            otherwise = afterLimit(String.valueOf(stop.getMessage()), next);
            goesOn &= !stop.endsJob();
        } catch (ChainFailure | CapacityException failure) {
            otherwise = Answer.unknown(failure);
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
                        .allMatch(query -> Suitability.isPromising(setting.analysis(), setting.query(query)));
        return Answer.of(Verdict.UNKNOWN, reason + (advises ? "; this model also suits --engine saturation" : ""));
    }

    private void search(Outing next, Bookmark.@Nullable Search saved) {
        options.allowance().requireRoomForMatrices(setting.declared().clocks().size(), 1);
        try (Exploration exploration = new Exploration(setting, options, next, saved)) {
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
        Exploration saveable = current == null || !canBeSaved(setting.query(current.leader.query())) ? null : underWay;
        // A search that is not at rest is still being restored, so the last checkpoint holds all that it does.
        if (journal == null || (saveable != null && !saveable.isAtRest())) {
            return;
        }
        Agenda known = soFar(null);
        Assumptions assumptions = setting.assumptions();
        journal.save(
                known.finalResults(),
                new Bookmark(
                        assumptions.keptInState(),
                        assumptions.leastCeiling(),
                        assumptions.needsPaths(),
                        assumptions.wraps(),
                        known.tasks(),
                        saveable == null ? null : saveable.bookmark()),
                saveable == null ? pieces -> {} : saveable::save);
    }
}
