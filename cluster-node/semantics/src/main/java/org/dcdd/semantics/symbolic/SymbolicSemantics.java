package org.dcdd.semantics.symbolic;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.model.Range;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.semantics.analysis.DeadVariables;
import org.dcdd.zone.Bounds;

/** A compiled and indexed network. It is immutable, and creates the per-thread objects that compute successors. */
public final class SymbolicSemantics {
    final EdgeIndex index;
    final ConstantInvariants invariants;
    final int ceiling;
    private final CompiledNetwork compiled;
    private final DeadVariables deadVariables;

    public SymbolicSemantics(ClockAnalysis analysis) {
        this(analysis.network(), analysis.ceiling());
    }

    private SymbolicSemantics(Network network, int ceiling) {
        this.ceiling = ceiling;
        this.compiled = new CompiledNetwork(network);
        this.index = new EdgeIndex(compiled);
        this.invariants = new ConstantInvariants(compiled.network(), ceiling);
        this.deadVariables = DeadVariables.NONE;
    }

    private SymbolicSemantics(SymbolicSemantics plain, DeadVariables deadVariables) {
        this.ceiling = plain.ceiling;
        this.compiled = plain.compiled;
        this.index = plain.index;
        this.invariants = plain.invariants;
        this.deadVariables = deadVariables;
    }

    /** The same semantics, in which each symbolic transition ends by resetting these variables. */
    public SymbolicSemantics resetting(DeadVariables variables) {
        return new SymbolicSemantics(this, variables);
    }

    public DeadVariables deadVariables() {
        return deadVariables;
    }

    /** The semantics for a search that assumes no {@link ClockAnalysis#ceiling}. */
    public static SymbolicSemantics withoutCeiling(Network network) {
        return new SymbolicSemantics(network, Bounds.MAX_CONSTANT);
    }

    public CompiledNetwork compiled() {
        return compiled;
    }

    public Network network() {
        return compiled.network();
    }

    /** The range of each int of a discrete state. */
    public List<Range> layout() {
        return Stream.concat(
                        network().cells().stream()
                                .map(cell -> cell.metaVariable() == null ? cell.range() : Range.of(cell.initial())),
                        network().processes().stream()
                                .map(process -> new Range(0, process.locations().size() - 1)))
                .toList();
    }

    public TransitionEnumerator newTransitions(int dimension) {
        return new TransitionEnumerator(this, dimension);
    }

    /** A function from a reachable discrete state to its {@link DelayConstraints}. Each call reuses one object. */
    public Function<int[], DelayConstraints> newDelayConstraintsFinder() {
        DelayConstraints delayConstraints = new DelayConstraints(this);
        EvaluationContext context = new EvaluationContext(network());
        return discrete -> {
            context.load(discrete);
            delayConstraints.evaluate(context);
            delayConstraints.checkUrgentChannels(context);
            return delayConstraints;
        };
    }
}
