package org.dcdd.semantics.analysis;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.model.source.LoadingBudget;
import org.dcdd.model.source.LoadingLimit;

/**
 * What each location of each process needs to know about the clocks: its own constraints, and those of the locations
 * ahead until a reset. A state needs what any of its locations needs (Behrmann, Bouyer, Fleury and Larsen).
 */
final class LocationRequirements {
    final Network network;
    final int dimension;
    final Precision.Match match;
    final ClockRequirements everywhere = new ClockRequirements();
    final List<List<ClockRequirements>> ofProcess = new ArrayList<>();

    /** What is needed anywhere at all. */
    final ClockRequirements anywhere = new ClockRequirements();

    final boolean stopwatches;

    /** Whether clock differences change in ways that no finite set of bands can follow. */
    final boolean unrulyDifferences;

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
        network.processes().forEach(process -> ofProcess.add(ownNeeds(process)));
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
        unrulyDifferences = !anywhere.diagonals.isEmpty() && (stopwatches || analysis.hasCopiesWithOffset());
        if (stopwatches) {
            keepComparedClocks();
        }
    }

    /** Where a difference changes with time, its clocks' own values decide how far it gets. Keeping them spares spurious paths. */
    private void keepComparedClocks() {
        int largest = anywhere.bounds.values().stream()
                .mapToInt(bound -> Math.max(bound.lower(), bound.upper()))
                .max()
                .orElse(0);
        for (DiagonalConstraint diagonal : anywhere.diagonals) {
            everywhere.raise(diagonal.left(), largest, largest);
            everywhere.raise(diagonal.right(), largest, largest);
        }
        anywhere.include(everywhere);
    }

    private List<ClockRequirements> ownNeeds(Automaton process) {
        List<ClockRequirements> locations = new ArrayList<>();
        for (Automaton.Location location : process.locations()) {
            ClockRequirements needs = new ClockRequirements();
            analysis.add(location.invariant(), false, needs, budget);
            locations.add(needs);
        }
        for (Automaton.Edge edge : process.edges()) {
            // A broadcast goes ahead without a receiver exactly where the receiver's guard fails.
            boolean negatedToo = edge.sync() instanceof Automaton.Sync.OnChannel sync
                    && !sync.sends()
                    && network.channels().get(sync.channel().base()).broadcast();
            analysis.add(edge.guard(), negatedToo, locations.get(edge.source()), budget);
        }
        return locations;
    }

    /**
     * Copies are rare, so their treatment is simple: the source of a copy needs, everywhere, all that its target needs
     * anywhere. An offset only makes the constants that matter smaller.
     */
    private void followCopies() {
        boolean grew = analysis.hasCopies();
        while (grew) {
            for (ClockAnalysis.Copy copy : analysis.copies()) {
                budget.spend(LoadingLimit.CLOCK_NEEDS, 1L + anywhere.diagonals.size(), analysis.positionOf(copy));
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
            }
            grew = anywhere.include(everywhere);
        }
    }
}
