package org.dcdd.engine.random;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.api.TimedTrace;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.budget.SearchStatistics;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.Search;
import org.dcdd.runtime.engine.SearchContext;
import org.dcdd.runtime.engine.SearchSpec;
import org.dcdd.runtime.worker.SearchHandle;
import org.dcdd.semantics.analysis.Precision;
import org.dcdd.semantics.replay.NoTraceException;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** Has the workers walk until one meets the query's goal, looks for a shorter walk that does, and replays that. */
final class RandomSearch implements Search {
    private static final long FIRST_ROUND_STEPS = 64;
    private static final long MOST_ROUND_STEPS = 1 << 20;

    /** How many walks may end in a fault that turns out to be none, before the search gives up. */
    private static final int MAX_REFUTED = 64;

    /** The steps spent on finding a shorter walk: this many for each step of the first hit, and some more. */
    private static final int SHORTENING_FACTOR = 16;

    private static final int SHORTENING_STEPS = 20_000;
    private static final int STEPS_PER_REPORT = 256;

    /** How far the walks for a query have come. A search that begins again goes on from here. */
    static final class Position {
        /** All walks with a smaller number have ended without a hit that holds. */
        private long firstWalk;

        private volatile long steps;
    }

    private final SearchContext context;
    private final int query;
    private final Position position;
    private volatile @Nullable Answer answer;
    private final long earlierSteps;
    private long discreteStates;
    private long ownSteps;
    private @Nullable SearchHandle workers;

    RandomSearch(SearchContext context, int query, Position position) {
        this.context = context;
        this.query = query;
        this.position = position;
        this.earlierSteps = position.steps;
    }

    @Override
    public List<Integer> queries() {
        return List.of(query);
    }

    @Override
    public void run() {
        WalkSetup setup = WalkSetup.of(context.model(), query, context.options());
        SearchSpec spec = new SearchSpec(context.model().assumptions(), Precision.PLAIN, false, queries());
        workers = context.workers().open(RandomEngine.NAME, spec.encode(), member -> new WalkWorker(setup, member));
        Walk walk = new Walk(setup);
        for (int refuted = 0; answer == null; refuted++) {
            if (refuted == MAX_REFUTED) {
                throw NoVerdictException.unknown("the walks end at labels that fault only at other clock values");
            }
            long hit = leastHit();
            // The hit counts as waiting, so that the scheduler gives the search time to finish.
            context.progress().report(discreteStates, position.steps, 1, 0);
            answer = confirm(setup, walk, shortened(walk, hit)).orElse(null);
            position.firstWalk = hit + 1;
        }
    }

    private long leastHit() {
        SearchHandle handle = requireNonNull(workers);
        int members = context.workers().topology().size();
        WordBuffer command = new WordBuffer();
        WordBuffer replies = new WordBuffer();
        WalkWorker.Status status = new WalkWorker.Status(0, 0, WalkWorker.NO_HIT, 0);
        for (long size = FIRST_ROUND_STEPS;
                status.unfinished() < status.hit();
                size = Math.min(2 * size, MOST_ROUND_STEPS)) {
            context.progress().report(discreteStates, position.steps, 0, 0);
            command.clear();
            replies.clear();
            new WalkWorker.Round(position.firstWalk, status.hit(), size).writeTo(command);
            IntStream.range(0, members).forEach(member -> handle.send(member, command, replies));
            handle.await();
            status = Stream.generate(() -> WalkWorker.Status.readFrom(replies))
                    .limit(members)
                    .reduce(WalkWorker.Status::plus)
                    .orElseThrow();
            position.firstWalk = status.unfinished();
            position.steps = earlierSteps + status.steps();
            discreteStates = status.discreteStates();
        }
        return status.hit();
    }

    /** Cuts each further walk short of the best so far. Nothing proves the result to be the shortest. */
    private long shortened(Walk walk, long hit) {
        repeat(walk, hit, Integer.MAX_VALUE, Walk.Listener.NONE);
        long best = hit;
        int length = walk.steps();
        boolean isWorthIt = context.wantsTraces() && walk.ending() != TimedTrace.Ending.FAULT;
        long end = ownSteps + SHORTENING_STEPS + (long) SHORTENING_FACTOR * length;
        for (long number = hit + 1; isWorthIt && length > 0 && ownSteps < end; number++) {
            repeat(walk, number, length - 1, Walk.Listener.NONE);
            if (walk.ending() != null && walk.ending() != TimedTrace.Ending.FAULT) {
                best = number;
                length = walk.steps();
            }
        }
        return best;
    }

    private void repeat(Walk walk, long number, int maxSteps, Walk.Listener listener) {
        walk.begin(number, maxSteps, listener);
        do {
            if (++ownSteps % STEPS_PER_REPORT == 0) {
                context.limits().check();
            }
            if (walk.isRunning()) {
                walk.step();
            }
        } while (walk.isRunning());
    }

    private Optional<Answer> confirm(WalkSetup setup, Walk walk, long number) {
        repeat(walk, number, Integer.MAX_VALUE, Walk.Listener.NONE);
        WalkReplay replay = new WalkReplay(setup, context.limits().forTrace(), walk);
        try {
            repeat(walk, number, Integer.MAX_VALUE, replay);
            return replay.finish()
                    .map(found -> context.wantsTraces() || !found.verdict().isExact() ? found : found.with(null));
        } catch (NoTraceException rejected) {
            return Optional.of(Answer.unconfirmed("a random walk", "a run", rejected.getMessage()));
        }
    }

    @Override
    public Map<Integer, Result> results(@Nullable Answer otherwise) {
        Answer known = answer == null ? otherwise : answer;
        SearchStatistics statistics = SearchStatistics.counted(BigInteger.ZERO, position.steps);
        return known == null
                ? Map.of()
                : Map.of(query, new Result(context.model().query(query), known, statistics));
    }

    @Override
    public void close() {
        if (workers != null) {
            workers.close();
        }
    }
}
