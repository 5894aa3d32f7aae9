package org.dcdd.semantics.stubborn;

import java.util.List;
import org.dcdd.model.Condition;
import org.dcdd.model.Network;
import org.dcdd.semantics.analysis.Abstraction;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.LabelAccess;
import org.dcdd.semantics.symbolic.SymbolicSemantics;
import org.jspecify.annotations.Nullable;

/**
 * The settings and static analysis for the stubborn sets of one search, which its threads share. It analyses the model
 * only once a state could be reduced.
 */
public final class PartialOrderReduction {
    /** The analysis keeps sets of variables for each edge, so this bounds its memory to some tens of megabytes. */
    private static final long MAX_EDGES_TIMES_VARIABLES = 1L << 26;

    record Analysis(EdgeDependencies dependencies, InstantGraph graph, GoalEdges goal) {}

    final SymbolicSemantics semantics;

    private final ClockAnalysis clocks;
    private final List<Condition> targets;
    private @Nullable Analysis analysis;

    /** @param targets the states whose reachability must be preserved */
    public PartialOrderReduction(SymbolicSemantics semantics, ClockAnalysis clocks, List<Condition> targets) {
        this.semantics = semantics;
        this.clocks = clocks;
        this.targets = targets;
    }

    /**
     * Whether the reduction is sound and affordable. With priorities or a weak synchronisation, any edge may disable
     * others. With clock differences an action has several successors, which its number would not tell apart.
     */
    public static boolean applies(SymbolicSemantics semantics, Abstraction abstraction) {
        Network network = semantics.network();
        long variables =
                LabelAccess.locationVariable(network, network.processes().size());
        return network.processes().size() > 1
                && semantics.compiled().edgeCount() * variables <= MAX_EDGES_TIMES_VARIABLES
                && abstraction.inexactness().isEmpty()
                && abstraction.allDiagonals().isEmpty()
                && !network.hasPriorities()
                && network.rules().stream()
                        .flatMap(rule -> rule.participants().stream())
                        .noneMatch(Network.Participant::weak);
    }

    synchronized Analysis analysis() {
        if (analysis == null) {
            EdgeDependencies dependencies = new EdgeDependencies(semantics.compiled());
            analysis = new Analysis(
                    dependencies,
                    new InstantGraph(semantics.compiled(), clocks),
                    new GoalEdges(semantics.compiled(), dependencies, targets));
        }
        return analysis;
    }
}
