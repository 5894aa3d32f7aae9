package org.dcdd.semantics.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.Routine;
import org.dcdd.model.Statement;

/**
 * Applies a permutation to code, and numbers the normal form of the result. Equal numbers imply equal behaviour, faults
 * included, since operands are sorted only where their order cannot matter.
 *
 * <p>The permuted code does in a permuted state what the original does in the original state. An expression is permuted
 * for a {@link ScalarsetOffset type}, which says how its value is permuted. Every method throws {@link
 * AsymmetryException} if there is no such code, as for arithmetic on identities.
 */
final class NormalForms {
    static final String ARITHMETIC_ON_IDENTITIES = "orders identities, or computes with them";

    private final NormalFormTable table;
    private final Permutation permutation;
    private final ScalarsetTypes types;
    private final AliasAnalysis aliases;
    private final LvalueNormalForms lvalueForms;
    private final Map<Routine, Integer> routines = new HashMap<>();

    NormalForms(NormalFormTable table, Permutation permutation) {
        this.table = table;
        this.permutation = permutation;
        this.types = table.types;
        this.aliases = types.aliases;
        this.lvalueForms = new LvalueNormalForms(table, permutation, this::value);
    }

    private int form(Object... fields) {
        return table.number(List.of(fields), permutation);
    }

    int of(Automaton.Edge edge) {
        Object sync = "alone";
        if (edge.sync() instanceof Automaton.Sync.Event event) {
            sync = permutation.symbol(aliases.symbols.event(event.event()));
        } else if (edge.sync() instanceof Automaton.Sync.OnChannel on) {
            sync = List.of(address(on.channel()), on.sends());
        }
        return form("edge", edge.source(), edge.target(), of(edge.guard()), sync, of(edge.update()));
    }

    int of(Condition condition) {
        if (condition instanceof Condition.Test test) {
            return truth(test.expression());
        } else if (condition instanceof Condition.ClockBound atom) {
            return clockBound(atom);
        } else if (condition instanceof Condition.Rate rate) {
            return form("rate", address(rate.clock()), plain(rate.rate()));
        } else if (condition instanceof Condition.Deadlock deadlock) {
            return form("deadlock", deadlock.negated());
        }
        return junction(condition instanceof Condition.All ? Operator.AND : Operator.OR, condition);
    }

    /** Zones are split along diagonal constraints, which must be constant to split alike for all identities. */
    private int clockBound(Condition.ClockBound atom) {
        if (!permutation.isTrivial()
                && !atom.left().equals(Lvalue.ZERO_CLOCK)
                && !atom.right().equals(Lvalue.ZERO_CLOCK)
                && !(atom.bound() instanceof Expr.Constant)) {
            throw AsymmetryException.ofAllPermutations("compares a difference of clocks with a variable");
        }
        return form("bound", address(atom.left()), address(atom.right()), atom.strict(), plain(atom.bound()));
    }

    private static void flatten(Condition condition, Operator operator, List<Condition> operands) {
        if (operator == Operator.AND && condition instanceof Condition.All conjunction) {
            conjunction.operands().forEach(operand -> flatten(operand, operator, operands));
        } else if (operator == Operator.OR && condition instanceof Condition.Any disjunction) {
            disjunction.operands().forEach(operand -> flatten(operand, operator, operands));
        } else if (condition instanceof Condition.Test test) {
            chain(test.expression(), operator).forEach(operand -> operands.add(new Condition.Test(operand)));
        } else {
            operands.add(condition);
        }
    }

    private static List<Expr> chain(Expr expression, Operator operator) {
        List<Expr> operands = new ArrayList<>();
        Deque<Expr> rest = new ArrayDeque<>(List.of(expression));
        while (!rest.isEmpty()) {
            Expr next = rest.pop();
            if (next instanceof Expr.Binary binary && binary.operator() == operator) {
                rest.push(binary.right());
                rest.push(binary.left());
            } else {
                operands.add(next);
            }
        }
        return operands;
    }

    /** Normalises a conjunction or disjunction. Each run of pure operands is a set; the others keep their position. */
    private int junction(Operator operator, Condition condition) {
        List<Condition> operands = new ArrayList<>();
        flatten(condition, operator, operands);
        int neutral = form("constant", operator == Operator.AND ? 1 : 0);
        int decisive = form("constant", operator == Operator.AND ? 0 : 1);
        List<Object> groups = new ArrayList<>();
        SortedSet<Integer> group = new TreeSet<>();
        for (Condition operand : operands) {
            int form = of(operand);
            if (!table.isPure(operand)) {
                groups.addAll(List.of(List.copyOf(group), form));
                group.clear();
            } else if (form != neutral) {
                group.add(form);
            }
        }
        if (groups.isEmpty() && (group.size() <= 1 || group.contains(decisive))) {
            return group.isEmpty() ? neutral : group.size() == 1 ? group.first() : decisive;
        }
        return form(operator, groups, List.copyOf(group));
    }

    /** The normal form of {@code expression != 0}. */
    private int truth(Expr expression) {
        if (expression instanceof Expr.Constant constant) {
            return form("constant", constant.value() == 0 ? 0 : 1);
        }
        boolean isTruth = expression instanceof Expr.AtLocation
                || (expression instanceof Expr.Binary binary
                        && (binary.operator().compares() || binary.operator().isLogical()));
        return isTruth ? plain(expression) : equality(Operator.NOT_EQUAL, expression, Expr.FALSE);
    }

    private int address(Lvalue clockOrChannel) {
        return lvalueForms.address(clockOrChannel, 1);
    }

    private int plain(Expr expression) {
        return value(expression, ScalarsetOffset.PLAIN);
    }

    /** The normal form of an expression whose value is permuted as the type says. */
    private int value(Expr expression, ScalarsetOffset type) {
        Optional<ScalarsetOffset.Shift> shift = ScalarsetOffset.Shift.of(expression);
        if (shift.isPresent()) {
            ScalarsetOffset before = type.plus(-shift.get().amount());
            requireSameAction(before.plus(shift.get().amount()), type);
            return form("shift", value(shift.get().base(), before), shift.get().amount());
        } else if (expression instanceof Expr.Constant constant) {
            return form("constant", permutation.value(type, constant.value()));
        } else if (expression instanceof Expr.Read read) {
            return lvalueForms.variable(read, type);
        } else if (expression instanceof Expr.Conditional choice) {
            return form(
                    "choice", truth(choice.condition()), value(choice.then(), type), value(choice.otherwise(), type));
        } else if (expression instanceof Expr.Sequence sequence) {
            List<Expr> earlier = sequence.parts().subList(0, sequence.parts().size() - 1);
            return form("sequence", earlier.stream().map(this::effect).toList(), value(sequence.last(), type));
        } else if (expression instanceof Expr.Assign assign && assign.operator() == null) {
            return form("=", lvalueForms.variable(assign.target(), type), value(assign.value(), type));
        }
        requireSameAction(ScalarsetOffset.PLAIN, type);
        return nonIdentity(expression);
    }

    private void requireSameAction(ScalarsetOffset one, ScalarsetOffset other) {
        if (!permutation.actsEquallyOn(one, other)) {
            throw AsymmetryException.ofAllPermutations(ARITHMETIC_ON_IDENTITIES);
        }
    }

    private int effect(Expr expression) {
        return value(expression, types.of(expression));
    }

    /** The normal form of an expression whose value is not an identity. */
    private int nonIdentity(Expr expression) {
        if (expression instanceof Expr.Binary binary) {
            return binary(binary);
        } else if (expression instanceof Expr.AtLocation at) {
            return form("at", permutation.process(at.process()), at.location());
        } else if (expression instanceof Expr.Quantified quantified) {
            Expr body = quantified.body();
            int form = quantified.operator().isLogical() ? truth(body) : plain(body);
            if (reorders(quantified.cell(), quantified.range()) && !table.isPure(new Condition.Test(quantified))) {
                throw AsymmetryException.ofAllPermutations(
                        "has a quantifier over identities that may fail in one order and not in another");
            }
            return form(quantified.operator(), lvalueForms.local(quantified.cell()), quantified.range(), form);
        } else if (expression instanceof Expr.Assign assign) {
            int target = lvalueForms.variable(assign.target(), ScalarsetOffset.PLAIN);
            return form(requireNonNull(assign.operator()), assign.yieldsOld(), target, plain(assign.value()));
        } else if (expression instanceof Expr.Copy copy) {
            return form("copy", lvalueForms.pairs(copy.target(), copy.source(), copy.ranges()));
        } else if (expression instanceof Expr.Same same) {
            List<Range> ranges = Collections.nCopies(same.cells(), Range.ALL);
            return form("same", lvalueForms.pairs(same.left(), same.right(), ranges));
        } else if (expression instanceof Expr.SetClock set) {
            return form("set", address(set.clock()), address(set.source()), plain(set.offset()));
        } else if (expression instanceof Expr.Address address) {
            return lvalueForms.address(address.lvalue(), address.span());
        }
        return call(((Expr.Call) expression).routine());
    }

    private int call(Routine routine) {
        Integer form = routines.get(routine);
        if (form == null) {
            try {
                form = form("call", of(routine.body()));
            } catch (AsymmetryException asymmetry) {
                throw asymmetry.withSubject("calls " + routine.name() + ", which");
            }
            routines.put(routine, form);
        }
        return form;
    }

    private int binary(Expr.Binary binary) {
        Operator operator = binary.operator();
        if (operator.isLogical()) {
            return junction(operator, new Condition.Test(binary));
        } else if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
            return equality(operator, binary.left(), binary.right());
        } else if (operator.compares() && binary.right() instanceof Expr.Constant limit) {
            ScalarsetOffset type = types.of(binary.left());
            if (!permutation.preserves(type, value -> operator.apply(value, limit.value()) != 0)) {
                throw AsymmetryException.ofThisPermutation(ARITHMETIC_ON_IDENTITIES);
            }
            return form(operator, value(binary.left(), type), plain(limit));
        } else if (operator == Operator.ADD && table.isPure(new Condition.Test(binary))) {
            List<Expr> summands = chain(binary, operator);
            return form("sum", summands.stream().map(this::plain).sorted().toList());
        }
        return form(operator, plain(binary.left()), plain(binary.right()));
    }

    private int equality(Operator operator, Expr left, Expr right) {
        ScalarsetOffset type = types.of(left).isPlain() ? types.of(right) : types.of(left);
        int one = value(left, type);
        int other = value(right, type);
        return isSimple(left) && isSimple(right)
                ? form(operator, "in any order", Math.min(one, other), Math.max(one, other))
                : form(operator, one, other);
    }

    private static boolean isSimple(Expr operand) {
        return operand instanceof Expr.Constant
                || operand instanceof Expr.AtLocation
                || (operand instanceof Expr.Read read && read.lvalue().isFixed());
    }

    /** Whether the permutation reorders a counter's values. Throws unless it maps their range to itself. */
    private boolean reorders(int counter, Range range) {
        ScalarsetOffset type = types.ofVariable(aliases.symbols.local(counter));
        lvalueForms.requireClosed(range, type);
        return permutation.moves(type);
    }

    private int of(Statement statement) {
        Optional<RangeLoop> counted = aliases.loopOf(statement);
        if (counted.isPresent()) {
            return loop(statement, counted.get());
        } else if (statement instanceof Statement.Run run) {
            return run.expression() instanceof Expr.Assign assign
                            && constantTarget(statement).isPresent()
                            && assign.place().isLocal()
                            && aliases.isOnlyLoopCounter(assign.place().base())
                    ? form("unread", assign.target().range(), plain(assign.value()))
                    : effect(run.expression());
        } else if (statement instanceof Statement.Block block) {
            return block(block.statements());
        } else if (statement instanceof Statement.If choice) {
            return form("if", truth(choice.condition()), of(choice.then()), of(choice.otherwise()));
        } else if (statement instanceof Statement.While loop) {
            return form("while", truth(loop.condition()), of(loop.body()), loop.bodyFirst());
        }
        if (statement instanceof Statement.Assert assertion) {
            return form("assert", truth(assertion.condition()));
        } else if (statement instanceof Statement.Return) {
            return form("return");
        }
        throw AsymmetryException.ofAllPermutations("has a kind of statement that the proof does not cover");
    }

    private int loop(Statement statement, RangeLoop loop) {
        int body = of(loop.body());
        if (reorders(loop.counter(), loop.range()) && !table.commutes(statement, loop)) {
            throw AsymmetryException.ofAllPermutations("has a loop over identities whose rounds may not commute");
        }
        return form("for", lvalueForms.local(loop.counter()), loop.range(), loop.declared(), body);
    }

    /** Normalises a block. Consecutive assignments of constants to distinct variables commute, and are sorted. */
    private int block(List<Statement> statements) {
        List<List<Integer>> groups = new ArrayList<>();
        Set<List<Object>> written = new HashSet<>();
        for (Statement statement : statements) {
            Optional<List<Object>> target = constantTarget(statement);
            if (written.isEmpty() || target.isEmpty() || written.contains(target.get())) {
                written.clear();
                groups.add(new ArrayList<>());
            }
            target.ifPresent(written::add);
            groups.get(groups.size() - 1).add(of(statement));
        }
        groups.forEach(Collections::sort);
        return form("block", groups);
    }

    private static Optional<List<Object>> constantTarget(Statement statement) {
        Lvalue target = null;
        if (statement instanceof Statement.Run run) {
            if (run.expression() instanceof Expr.Assign assign
                    && assign.operator() == null
                    && assign.value() instanceof Expr.Constant) {
                target = assign.place();
            } else if (run.expression() instanceof Expr.SetClock set
                    && set.source().equals(Lvalue.ZERO_CLOCK)
                    && set.offset() instanceof Expr.Constant) {
                target = set.clock();
            }
        }
        return Optional.ofNullable(target)
                .filter(Lvalue::isFixed)
                .map(lvalue -> List.of(lvalue.storage(), lvalue.base()));
    }
}
