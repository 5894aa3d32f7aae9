package org.dcdd.semantics.concrete;

import java.util.List;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.Compiler;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.GuardCode;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.semantics.symbolic.SymbolicSemantics;

/** Finds the moments of a concrete state's delay at which a query's condition holds. */
public final class ConcretePredicate {
    @FunctionalInterface
    private interface Node {
        boolean holds();
    }

    private final ConcreteSemantics state;
    private final DelayWindow window;
    private final EvaluationContext context;
    private final Node root;
    private long moment;

    /** No operand that has been evaluated at {@link #moment} changes its value until after this moment. */
    private long unchangedUntil;

    public ConcretePredicate(SymbolicSemantics semantics, ConcreteSemantics state, Condition condition) {
        this.state = state;
        this.window = state.window();
        this.context = new EvaluationContext(semantics.network());
        this.root = compile(semantics.compiled().compiler(), condition);
    }

    private Node compile(Compiler compiler, Condition condition) {
        if (condition instanceof Condition.All all) {
            return firstThatIs(false, compiler, all.operands());
        } else if (condition instanceof Condition.Any any) {
            return firstThatIs(true, compiler, any.operands());
        } else if (condition instanceof Condition.Deadlock deadlock) {
            return () -> isWithin(0, state.lastLiveMoment()) == deadlock.negated();
        }
        GuardCode code = compiler.compile(condition);
        return () -> holds(code);
    }

    private Node firstThatIs(boolean decisive, Compiler compiler, List<Condition> operands) {
        Node[] nodes = operands.stream().map(it -> compile(compiler, it)).toArray(Node[]::new);
        return () -> {
            for (Node node : nodes) {
                if (node.holds() == decisive) {
                    return decisive;
                }
            }
            return !decisive;
        };
    }

    private boolean holds(GuardCode leaf) {
        window.constraints().clear();
        try {
            return leaf.run(context, window)
                    && (window.constraints().size() == 0 || isWithin(window.first(), window.last()));
        } catch (ModelFault | IntegerOverflow fault) {
            window.constraints().clear();
            window.restrict(moment, unchangedUntil, window.constraints());
            throw fault.within("in the query");
        }
    }

    private boolean isWithin(long first, long last) {
        if (moment <= last) {
            unchangedUntil = Math.min(unchangedUntil, moment < first ? first - 1 : last);
        }
        return first <= moment && moment <= last;
    }

    /** The first moment of the delay at which the condition has this value, or {@link Moments#NONE}. */
    public long firstMoment(boolean wanted) {
        context.load(state.discrete());
        for (moment = 0; moment <= window.end(); moment = unchangedUntil + 1) {
            unchangedUntil = window.end();
            if (root.holds() == wanted) {
                return moment;
            }
        }
        return Moments.NONE;
    }

    /** A moment up to which the condition keeps the value that {@link #firstMoment} has found. */
    public long unchangedUntil() {
        return unchangedUntil;
    }
}
