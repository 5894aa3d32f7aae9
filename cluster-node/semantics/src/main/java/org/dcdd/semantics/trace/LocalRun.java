package org.dcdd.semantics.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dcdd.api.time.Fraction;
import org.dcdd.semantics.replay.TraceMemoryBudget;
import org.dcdd.semantics.symbolic.SymbolicPath;
import org.dcdd.semantics.symbolic.SymbolicStep;
import org.dcdd.zone.Constraints;

/**
 * A path of the local-time zone graph. Each action has a moment of its own, and only the moments of one group must
 * rise. Sorting the actions by a solution, and stably, gives a run of the network.
 *
 * @param steps the first has no edges, and begins the stay of every group
 */
public record LocalRun(List<Step> steps, int dimension) implements SymbolicPath.Ordering {
    /** The time of one group from an action that equates it until the next such action. */
    public record Stay(int group, Constraints invariant, boolean delays) {}

    /** @param timing gives the edges, the guard and the assignments */
    public record Step(SymbolicStep.Timing timing, List<Stay> stays) {}

    private record Begun(Stay stay, int moment) {}

    @Override
    public Optional<List<SymbolicPath.TimedAction>> endingIn(Constraints end, TraceMemoryBudget budget) {
        DifferenceSolver solver = new DifferenceSolver(dimension, budget);
        Map<Integer, Begun> current = new HashMap<>();
        for (int moment = 0; moment < steps.size(); moment++) {
            Step step = steps.get(moment);
            for (int at = 0; moment > 0 && at < step.stays().size(); at++) {
                finish(requireNonNull(current.get(step.stays().get(at).group())), solver);
            }
            solver.require(step.timing().guard());
            step.timing().assignments().forEach(solver::assign);
            for (Stay stay : step.stays()) {
                solver.require(stay.invariant());
                current.put(stay.group(), new Begun(stay, moment));
            }
            solver.addMoment();
        }
        current.values().forEach(begun -> finish(begun, solver));
        solver.require(end);
        return solver.solve().map(this::sorted);
    }

    /** An invariant is convex, so it holds throughout a stay if it holds at both ends. */
    private static void finish(Begun begun, DifferenceSolver solver) {
        solver.delayFrom(begun.moment(), begun.stay().delays());
        solver.require(begun.stay().invariant());
    }

    /** @param gaps from each moment to that with the next number, which may be earlier */
    private List<SymbolicPath.TimedAction> sorted(List<Fraction> gaps) {
        List<Fraction> times = new ArrayList<>(List.of(Fraction.ZERO));
        gaps.forEach(gap -> times.add(times.get(times.size() - 1).plus(gap)));
        List<Integer> order = IntStream.range(0, times.size())
                .boxed()
                .sorted(Comparator.comparing(times::get))
                .toList();
        return IntStream.range(0, steps.size())
                .mapToObj(at -> new SymbolicPath.TimedAction(
                        steps.get(order.get(at)).timing().edges(),
                        times.get(order.get(at + 1)).minus(times.get(order.get(at)))))
                .toList();
    }
}
