package org.dcdd.runtime.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.dcdd.api.Progress;

/** The progress of one search over the time that it has had, with one point for each time slice. */
public final class ProgressCurve {
    /** The counts of a search after so many seconds of its own. */
    public record Point(double seconds, double discreteStates, long exploredStates, long waitingStates, long bytes) {
        /** The number of zones that the search has kept for each discrete state. */
        public double zonesPerState() {
            return Math.max(1, (exploredStates + waitingStates) / Math.max(1, discreteStates));
        }
    }

    private static final Point START = new Point(0, 0, 0, 0, 0);

    /** Older points lie at least this factor apart in time, so that a long search keeps few. */
    private static final double SPACING = 1.05;

    /** Before this time, the counts say more about Java's compilers than about the search. */
    private static final double LEAST_SECONDS_TO_JUDGE = 1;

    /** A search that finds discrete states at a steady rate doubles their number when its time doubles. */
    private static final double LEAST_GROWTH = 1.25;

    private final List<Point> points = new ArrayList<>(List.of(START));

    public void add(double seconds, Progress progress) {
        int size = points.size();
        if (size > 2 && latest().seconds() < SPACING * points.get(size - 2).seconds()) {
            points.remove(size - 1);
        }
        points.add(new Point(
                seconds,
                progress.discreteStates().doubleValue(),
                progress.exploredStates(),
                progress.waitingStates(),
                progress.bytes()));
    }

    public Point latest() {
        return points.get(points.size() - 1);
    }

    /** The first point that satisfies a condition, or else the latest. */
    public Point first(Predicate<Point> condition) {
        return points.stream().filter(condition).findFirst().orElse(latest());
    }

    /**
     * How many states each expansion has added to the waiting list, over the latter half of the time. It is 0 once that
     * list shrinks, and a search with a large value is far from its end.
     */
    public double waitingGrowth() {
        Point now = latest();
        Point before = atHalfTime();
        long explored = now.exploredStates() - before.exploredStates();
        return explored <= 0
                ? (double) now.waitingStates() / Math.max(1, now.exploredStates())
                : Math.max(0, (double) (now.waitingStates() - before.waitingStates()) / explored);
    }

    /** Whether the search has run long enough for its counts to be compared. */
    public boolean canBeJudged() {
        return latest().seconds() >= LEAST_SECONDS_TO_JUDGE;
    }

    /** Whether the latter half of the time has added few discrete states. One long slice does not show that. */
    public boolean findsFewNewStates() {
        Point before = atHalfTime();
        return canBeJudged()
                && before.seconds() < 0.6 * latest().seconds()
                && latest().discreteStates() < LEAST_GROWTH * before.discreteStates();
    }

    private Point atHalfTime() {
        double half = latest().seconds() / 2;
        return first(point -> point.seconds() >= half);
    }
}
