package org.dcdd.semantics.analysis;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.source.LoadingBudget;
import org.dcdd.model.source.LoadingLimit;

/**
 * Computes the clock requirements of each location: its own constraints, and those of later locations up to a reset. A
 * state has the requirements of all its locations (Behrmann, Bouyer, Fleury and Larsen).
 */
final class LocationRequirements {
    final Network network;
    final int dimension;
    final Precision.Match match;
    final ClockRequirements everywhere = new ClockRequirements();
    final List<List<ClockRequirements>> ofProcess = new ArrayList<>();

    /** The union of the requirements of all locations. */
    final ClockRequirements anywhere = new ClockRequirements();

    final boolean stopwatches;

    /** Whether clock differences change in ways that no finite set of bands can track exactly. */
    final boolean inexactDiagonals;

    private final ClockAnalysis analysis;
    private final LoadingBudget budget = new LoadingBudget();

    LocationRequirements(ClockAnalysis analysis, Precision precision) {
        this.analysis = analysis;
        network = analysis.network();
        dimension = network.clocks().size() + (precision.observed() ? 1 : 0);
        // With priorities, the failure of a guard or of a target invariant can enable another action.
        match = network.hasPriorities() ? Precision.Match.BISIMULATION : precision.match();
        everywhere.bounds.putAll(precision.bounds());
        everywhere.diagonals.addAll(precision.diagonals());
        anywhere.include(everywhere);
        network.processes().forEach(process -> ofProcess.add(ownRequirements(process)));
        ofProcess.forEach(locations -> locations.forEach(anywhere::include));
        followCopies();
        CertainResets resets = new CertainResets();
        for (int process = 0; process < ofProcess.size(); process++) {
            new BoundPropagation(network.processes().get(process), ofProcess.get(process), resets, budget).run();
        }
        stopwatches = network.processes().stream()
                .flatMap(process -> process.locations().stream())
                .anyMatch(location ->
                        !location.invariant().leaves(Condition.Rate.class).isEmpty());
        inexactDiagonals = !anywhere.diagonals.isEmpty() && (stopwatches || analysis.hasCopiesWithOffset());
        if (stopwatches) {
            keepComparedClocks();
        }
    }

    /** Keeps the clocks of diagonals at all locations. With stopwatches, that avoids some spurious paths. */
    private void keepComparedClocks() {
        int largest = anywhere.largestConstant();
        for (DiagonalConstraint diagonal : anywhere.diagonals) {
            everywhere.raise(diagonal.left(), largest, largest);
            everywhere.raise(diagonal.right(), largest, largest);
        }
        anywhere.include(everywhere);
    }

    private List<ClockRequirements> ownRequirements(Automaton process) {
        List<ClockRequirements> locations = new ArrayList<>();
        for (Automaton.Location location : process.locations()) {
            ClockRequirements requirements = new ClockRequirements();
            analysis.add(location.invariant(), false, requirements, budget);
            locations.add(requirements);
        }
        for (Automaton.Edge edge : process.edges()) {
            // A broadcast goes ahead without a receiver exactly where the receiver's guard fails.
            boolean negatedToo = edge.sync() instanceof Automaton.Sync.OnChannel sync
                    && !sync.sends()
                    && network.channelOf(sync).broadcast();
            analysis.add(edge.guard(), negatedToo, locations.get(edge.source()), budget);
        }
        return locations;
    }

    /**
     * Makes the source of a clock copy require, at every location, all that its target requires at any. That is coarse,
     * but copies are rare. An offset only lowers the constants that matter, and is ignored.
     */
    private void followCopies() {
        boolean grew = analysis.hasCopies();
        while (grew) {
            analysis.copies().forEach((copy, position) -> {
                budget.spend(LoadingLimit.CLOCK_REQUIREMENTS, 1L + anywhere.diagonals.size(), position);
                Precision.Bound bound = anywhere.bounds.get(copy.clock());
                if (bound != null) {
                    everywhere.raise(copy.source(), bound.lower(), bound.upper());
                }
                for (DiagonalConstraint diagonal : anywhere.diagonals) {
                    int left = diagonal.left() == copy.clock() ? copy.source() : diagonal.left();
                    int right = diagonal.right() == copy.clock() ? copy.source() : diagonal.right();
                    if (left != right) {
                        analysis.add(DiagonalConstraint.of(left, right, diagonal.first(), diagonal.last()), everywhere);
                    }
                }
            });
            grew = anywhere.include(everywhere);
        }
    }
}
