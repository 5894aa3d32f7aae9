package org.dcdd.engine.zones;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.memory.CapacityException;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.engine.saturation.encoding.Suitability;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.model.source.InputException;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;
import org.dcdd.runtime.checkpoint.Attempt;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Assumptions;
import org.dcdd.runtime.engine.Engine;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.SearchOptions;
import org.dcdd.runtime.engine.Verdict;
import org.dcdd.runtime.schedule.CheckpointStore;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.symbolic.ClockBoundExceeded;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.zone.BoundOverflowException;
import org.jspecify.annotations.Nullable;

/** The zone engine. It plans the explorations that some queries need, and runs them. */
public final class ZoneEngine implements Engine {

    private final ZoneOptions options;
    private final Agenda agenda;
    private final QueryGrouper outings;
    private AnalysedModel model;
    private @Nullable CheckpointStore checkpoints;
    private volatile @Nullable ExplorationResult outing;
    private @Nullable Exploration underWay;

    /** @throws InputException if the network has a clock constant that zones cannot hold */
    public ZoneEngine(Network network, List<Query> queries, SearchOptions common, ZoneOptions options) {
        ProgressListener progress = (discrete, explored, waiting, bytes) -> {
            requireNonNull(outing).count(discrete.longValueExact(), explored);
            common.progress().report(discrete, explored, waiting, bytes);
            if (checkpoints != null && checkpoints.isDue()) {
                save();
            }
        };
        this.model = AnalysedModel.of(
                network, queries, new SearchOptions(common.traces(), common.warnings(), progress, common.limiter()));
        this.options = options;
        this.agenda = new Agenda(model.queries());
        this.outings = new QueryGrouper(agenda, options.symmetry());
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
        return model.analysis().abstraction(Precision.PLAIN).inexactness();
    }

    /** A limit ends a run that has a journal, because a further search would take the place of the one that is saved. */
    @Override
    public Map<Integer, Result> run(@Nullable CheckpointStore kept, Consumer<Map<Integer, Result>> beforeEachSearch) {
        checkpoints = kept;
        ResumeState bookmark = kept == null ? null : kept.bookmark().orElse(null);
        ResumeState.SavedSearch saved = null;
        if (bookmark == null) {
            IntStream.range(0, model.queries().size()).forEach(query -> plan(query, Attempt.FIRST));
        } else {
            saved = goOnFrom(bookmark);
        }
        boolean goesOn = true;
        for (; goesOn && !agenda.pending.isEmpty(); saved = null) {
            beforeEachSearch.accept(agenda.results);
            try {
                goesOn = explore(saved == null ? nextOuting() : outings.resumed(model, saved), saved);
            } catch (MetaValueNeeded needed) {
                startAgain(model.after(needed));
            } catch (IntegerOverflow overflow) {
                startAgain(model.after(overflow));
            } catch (ClockBoundExceeded exceeded) {
                startAgain(model.after(exceeded));
            } catch (ParentLinksNeeded needed) {
                startAgain(model.under(model.assumptions().withPaths(true)));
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
        ExplorationResult current = outing;
        Agenda known = agenda.copy();
        if (current != null) {
            current.enterIn(known, otherwise);
        }
        return known;
    }

    private void plan(int query, Attempt attempt) {
        agenda.settle(query, GoalFactory.of(model, model.query(query), attempt));
    }

    private ExplorationResult nextOuting() {
        AnalysedModel own = model.serving(outings.leader(model, checkpoints != null));
        if (own.assumptions().equals(model.assumptions())) {
            model = own;
        } else {
            startAgain(own);
        }
        return outings.next(model, checkpoints != null);
    }

    private void startAgain(AnalysedModel better) {
        model = better;
        List.copyOf(agenda.pending.keySet()).forEach(query -> plan(query, Attempt.FIRST));
    }

    /** Returns the search that is to be continued, if any. */
    private ResumeState.@Nullable SavedSearch goOnFrom(ResumeState bookmark) {
        bookmark.requireFitFor(model.queries().size());
        model = model.under(bookmark.toAssumptions());
        for (ResumeState.OpenQuery task : bookmark.open()) {
            agenda.spend(task.query(), Duration.ofMillis(task.millis()));
            plan(task.query(), task.attempt());
        }
        ResumeState.SavedSearch saved = bookmark.search();
        if (saved == null || saved.queries().isEmpty()) {
            return null;
        }
        if (!QueryGrouper.canResume(model, saved)) {
            model.warn("the checkpoint numbers the model's states differently, so its search starts again");
            return null;
        }
        return saved;
    }

    /** Tells whether the run goes on. */
    private boolean explore(ExplorationResult next, ResumeState.@Nullable SavedSearch saved) {
        outing = next;
        Answer otherwise;
        boolean goesOn = checkpoints == null;
        try {
            search(next, saved);
            otherwise = Answer.of(Verdict.UNKNOWN, "the search ended without an answer");
            goesOn = true;
        } catch (NoVerdictException stop) {
            otherwise = Answer.of(stop);
            goesOn = true;
        } catch (BoundOverflowException overflow) {
            otherwise = Answer.unknown(overflow);
            goesOn = true;
        } catch (StopException stop) {
            otherwise = afterLimit(String.valueOf(stop.getMessage()), next);
            goesOn &= !stop.endsJob();
        } catch (ChainFailure | CapacityException failure) {
            otherwise = Answer.unknown(failure);
        } catch (MalformedDataException malformed) {
            otherwise = Answer.of(Verdict.UNKNOWN, malformed.asCheckpoint());
        } catch (OutOfMemoryError e) {
            otherwise = afterLimit(StopException.heapIsFull(), next);
        } finally {
            outing = null;
        }
        next.enterIn(agenda, otherwise);
        if (!goesOn) {
            agenda.giveUpTheRest(otherwise);
        }
        return goesOn;
    }

    private Answer afterLimit(String reason, ExplorationResult stopped) {
        boolean advises = StopException.isForLimit(reason)
                && stopped.plans.keySet().stream()
                        .allMatch(query -> Suitability.isPromising(model.analysis(), model.query(query)));
        return Answer.of(Verdict.UNKNOWN, reason + (advises ? "; this model also suits --engine saturation" : ""));
    }

    private void search(ExplorationResult next, ResumeState.@Nullable SavedSearch saved) {
        options.budget().requireRoomForMatrices(model.declared().clocks().size(), 1);
        try (Exploration exploration = new Exploration(model, options, next, saved)) {
            underWay = exploration;
            if (saved != null) {
                exploration.restore(saved, requireNonNull(checkpoints).chunks());
            }
            try {
                exploration.run();
            } catch (StopException stop) {
                save();
                next.statistics.putAll(exploration.statistics());
                throw stop;
            } finally {
                next.count(
                        exploration.counts().discreteStates(),
                        exploration.counts().exploredStates());
            }
            next.statistics.putAll(exploration.statistics());
        } finally {
            underWay = null;
        }
    }

    private void save() {
        ExplorationResult current = outing;
        Exploration saveable = current == null || !canBeSaved(model.query(current.leader.query())) ? null : underWay;
        // A search that is not at rest is still being restored, so the last checkpoint holds all that it does.
        if (checkpoints == null || (saveable != null && !saveable.isAtRest())) {
            return;
        }
        Agenda known = soFar(null);
        Assumptions assumptions = model.assumptions();
        checkpoints.save(
                known.finalResults(),
                new ResumeState(
                        assumptions.keptInState(),
                        assumptions.leastCeiling(),
                        assumptions.needsPaths(),
                        assumptions.wraps(),
                        known.tasks(),
                        saveable == null ? null : saveable.bookmark()),
                saveable == null ? chunks -> {} : saveable::save);
    }
}
