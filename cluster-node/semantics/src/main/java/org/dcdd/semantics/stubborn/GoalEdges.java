package org.dcdd.semantics.stubborn;

import java.util.BitSet;
import java.util.List;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Operator;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.GuardCode;
import org.dcdd.semantics.analysis.LabelAccess;
import org.dcdd.semantics.symbolic.GuardedValuations;
import org.jspecify.annotations.Nullable;

/** Finds edges without which no valuation of a zone can go on to satisfy the targets of some queries. */
final class GoalEdges {
    private sealed interface Node {}

    /** @param enablers the edges that may turn it from false to true */
    private record Atom(@Nullable GuardCode code, BitSet enablers, boolean asksForDeadlock) implements Node {}

    private record Junction(boolean isConjunction, List<Node> operands) implements Node {}

    private final CompiledNetwork compiled;
    private final EdgeDependencies dependencies;
    private final Node root;

    GoalEdges(CompiledNetwork compiled, EdgeDependencies dependencies, List<Condition> targets) {
        this.compiled = compiled;
        this.dependencies = dependencies;
        this.root = new Junction(false, targets.stream().map(this::ofTarget).toList());
    }

    /** A fault of a query is a goal too, so then nothing that the query reads may change. */
    private Node ofTarget(Condition target) {
        LabelAccess access = new LabelAccess(compiled.network()).with(target);
        return access.mayFault()
                ? new Atom(null, dependencies.writersOf(access.reads()), target.mentionsDeadlock())
                : of(target);
    }

    private Node of(Condition condition) {
        if (condition instanceof Condition.All all) {
            return new Junction(true, all.operands().stream().map(this::of).toList());
        } else if (condition instanceof Condition.Any any) {
            return new Junction(false, any.operands().stream().map(this::of).toList());
        } else if (condition instanceof Condition.Deadlock deadlock) {
            // No action leads out of a deadlock, so none makes "not deadlock" true.
            return new Atom(null, new BitSet(), !deadlock.negated());
        }
        return condition instanceof Condition.Test test ? of(test.expression(), true) : atom(condition);
    }

    private Node of(Expr expression, boolean wanted) {
        if (expression instanceof Expr.Binary binary && binary.operator().isLogical()) {
            return new Junction(
                    (binary.operator() == Operator.AND) == wanted,
                    List.of(of(binary.left(), wanted), of(binary.right(), wanted)));
        } else if (expression instanceof Expr.Binary binary
                && binary.operator() == Operator.EQUAL
                && binary.right().equals(Expr.FALSE)) {
            return of(binary.left(), !wanted);
        }
        Condition test = new Condition.Test(wanted ? expression : Expr.not(expression));
        if (expression instanceof Expr.AtLocation at) {
            BitSet enablers = dependencies.edgesThat(edge -> edge.process() == at.process()
                    && (wanted ? edge.declared().target() : edge.declared().source()) == at.location());
            return new Atom(compiled.compiler().compile(test), enablers, false);
        }
        return atom(test);
    }

    private Node atom(Condition condition) {
        BitSet reads = new LabelAccess(compiled.network()).with(condition).reads();
        return new Atom(compiled.compiler().compile(condition), dependencies.writersOf(reads), false);
    }

    /** Adds the edges to a set, and returns whether it must also be shown that no deadlock can be reached. */
    boolean addTo(BitSet required, EvaluationContext context, GuardedValuations zone) {
        return add(root, required, context, zone);
    }

    private static boolean add(Node node, BitSet required, EvaluationContext context, GuardedValuations zone) {
        if (node instanceof Atom atom) {
            required.or(atom.enablers());
            return atom.asksForDeadlock();
        }
        Junction junction = (Junction) node;
        for (int at = 0; junction.isConjunction() && at < junction.operands().size(); at++) {
            if (isFalse(junction.operands().get(at), context, zone)) {
                return add(junction.operands().get(at), required, context, zone);
            }
        }
        boolean asksForDeadlock = false;
        for (int at = 0; at < junction.operands().size(); at++) {
            asksForDeadlock |= add(junction.operands().get(at), required, context, zone);
        }
        return asksForDeadlock;
    }

    /** Whether the node is known to be false throughout the zone. */
    private static boolean isFalse(Node node, EvaluationContext context, GuardedValuations zone) {
        if (node instanceof Atom atom) {
            zone.constraints().clear();
            return atom.code() != null && !atom.code().run(context, zone);
        }
        Junction junction = (Junction) node;
        for (int at = 0; at < junction.operands().size(); at++) {
            if (isFalse(junction.operands().get(at), context, zone) == junction.isConjunction()) {
                return junction.isConjunction();
            }
        }
        return !junction.isConjunction();
    }
}
