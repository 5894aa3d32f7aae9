package org.dcdd.semantics.symbolic;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.code.EvaluationContext;
import org.dcdd.model.code.GuardCode;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.zone.Constraints;
import org.dcdd.zone.Dbm;
import org.dcdd.zone.Federation;
import org.jspecify.annotations.Nullable;

/** Evaluates a query's condition on symbolic states. Uses federations only if a cheap first pass cannot decide. */
public final class StatePredicate {
    private enum Truth {
        NOWHERE,
        EVERYWHERE,
        MIXED,
        /** An operand faulted. Only the exact evaluation can tell whether any valuation reaches it. */
        FAULTY
    }

    /** Gives the valuations of a zone from which no action is possible, now or after any delay. */
    @FunctionalInterface
    public interface DeadlockFinder {
        Federation in(int[] discrete, Dbm zone);
    }

    private sealed interface Node {}

    private record Leaf(GuardCode code) implements Node {}

    private record Deadlock(DeadlockFinder finder, boolean negated) implements Node {}

    /** A conjunction, which an operand that holds NOWHERE decides, or a disjunction, which EVERYWHERE decides. */
    private record Junction(Truth decisive, List<Node> operands) implements Node {}

    private final EvaluationContext context;
    private final ConstraintSink sink;
    private final Constraints atoms;
    private final Node root;

    /** The valuations on which a leaf was last evaluated exactly. Empty before that. */
    private Federation evaluated = Federation.EMPTY;

    public StatePredicate(SymbolicSemantics semantics, int dimension, Condition condition) {
        this(semantics, condition, () -> new DeadlockDetector(semantics, dimension)::deadlockedPart);
    }

    public StatePredicate(SymbolicSemantics semantics, Condition condition, Supplier<DeadlockFinder> finders) {
        context = new EvaluationContext(semantics.network());
        sink = new ConstraintSink(semantics);
        atoms = sink.constraints;
        root = compile(semantics, finders, condition);
    }

    private static Node compile(SymbolicSemantics semantics, Supplier<DeadlockFinder> finders, Condition condition) {
        Function<Condition, Node> compile = operand -> compile(semantics, finders, operand);
        if (condition instanceof Condition.All all) {
            return new Junction(
                    Truth.NOWHERE, all.operands().stream().map(compile).toList());
        }
        if (condition instanceof Condition.Any any) {
            return new Junction(
                    Truth.EVERYWHERE, any.operands().stream().map(compile).toList());
        }
        if (condition instanceof Condition.Deadlock deadlock) {
            return new Deadlock(finders.get(), deadlock.negated());
        }
        return new Leaf(semantics.compiled().compiler().compile(condition));
    }

    /** The part of the zone where the condition holds. */
    public Federation where(int[] discrete, Dbm zone) {
        return switch (classify(discrete, zone)) {
            case NOWHERE -> Federation.EMPTY;
            case EVERYWHERE -> Federation.of(zone);
            case MIXED, FAULTY -> restrict(root, zone, Federation.of(zone));
        };
    }

    /** After {@link #where} has thrown: the valuations that meet the fault. Empty if they are unknown. */
    public Federation faultCondition() {
        return evaluated;
    }

    /** False only if the discrete state alone rules the condition out. */
    public boolean mayHoldAt(int[] discrete) {
        return classify(discrete, null) != Truth.NOWHERE;
    }

    public boolean holdsThroughout(int[] discrete, Dbm zone) {
        return switch (classify(discrete, zone)) {
            case NOWHERE -> false;
            case EVERYWHERE -> true;
            case MIXED, FAULTY -> restrict(root, zone, Federation.of(zone)).includes(zone);
        };
    }

    /** The clock constraints on which the condition depends in a discrete state. Each call reuses the list. */
    public Constraints atomsAt(int[] discrete) {
        classify(discrete, null);
        return atoms;
    }

    private Truth classify(int[] discrete, @Nullable Dbm zone) {
        context.load(discrete);
        atoms.clear();
        evaluated = Federation.EMPTY;
        return classify(root, zone);
    }

    private Truth classify(Node node, @Nullable Dbm zone) {
        if (node instanceof Leaf leaf) {
            return classify(leaf, zone);
        }
        if (!(node instanceof Junction junction)) {
            return Truth.MIXED;
        }
        int mark = atoms.size();
        Truth result = junction.decisive() == Truth.NOWHERE ? Truth.EVERYWHERE : Truth.NOWHERE;
        for (int at = 0; at < junction.operands().size(); at++) {
            Truth truth = classify(junction.operands().get(at), zone);
            if (truth == junction.decisive() && result != Truth.FAULTY) {
                atoms.truncate(mark);
                return truth;
            }
            if (truth == Truth.FAULTY || (truth == Truth.MIXED && result != Truth.FAULTY)) {
                result = truth;
            }
        }
        return result;
    }

    private Truth classify(Leaf leaf, @Nullable Dbm zone) {
        int at = atoms.size();
        try {
            if (!leaf.code().run(context, sink)) {
                return Truth.NOWHERE;
            }
        } catch (ModelFault | IntegerOverflow fault) {
            return Truth.FAULTY;
        }
        if (atoms.size() == at || (zone != null && zone.bound(atoms.left(at), atoms.right(at)) <= atoms.bound(at))) {
            return Truth.EVERYWHERE;
        }
        return zone == null || zone.admits(atoms.left(at), atoms.right(at), atoms.bound(at))
                ? Truth.MIXED
                : Truth.NOWHERE;
    }

    /** The exact evaluation. Each operand sees only the valuations that the earlier ones leave undecided. */
    private Federation restrict(Node node, Dbm zone, Federation within) {
        if (within.isEmpty()) {
            return within;
        }
        if (node instanceof Leaf leaf) {
            return restrict(leaf, within);
        }
        if (node instanceof Deadlock deadlock) {
            Federation dead = deadlock.finder().in(context.state(), zone);
            Federation live = within.minus(dead);
            return deadlock.negated() ? live : dead.isEmpty() ? dead : within.minus(live);
        }
        Junction junction = (Junction) node;
        Federation undecided = within;
        Federation holds = Federation.EMPTY;
        for (Node operand : junction.operands()) {
            Federation part = restrict(operand, zone, undecided);
            if (junction.decisive() == Truth.NOWHERE) {
                undecided = part;
            } else {
                holds = holds.union(part);
                undecided = undecided.minus(part);
            }
        }
        return junction.decisive() == Truth.NOWHERE ? undecided : holds;
    }

    private Federation restrict(Leaf leaf, Federation within) {
        evaluated = within;
        atoms.clear();
        try {
            if (!leaf.code().run(context, sink)) {
                return Federation.EMPTY;
            }
        } catch (ModelFault | IntegerOverflow fault) {
            throw fault.within("in the query");
        }
        return atoms.size() == 0 ? within : within.constrain(atoms.left(0), atoms.right(0), atoms.bound(0));
    }
}
