package org.dcdd.semantics.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.Statement;
import org.dcdd.semantics.analysis.RangeArithmetic;
import org.dcdd.semantics.symmetry.AliasAnalysis.Block;

/** How some code may access each symbol that outlives it, and whether it may fault. Decides whether code commutes. */
final class Footprint {

    /** One way to access a symbol. Two accesses commute if they are equal and not {@link #ANYTHING}. */
    private record Access(String kind, int detail) {}

    private static final Access READ = new Access("read", 0);
    private static final Access ANYTHING = new Access("anything", 0);

    private final AliasAnalysis aliases;

    /** Locals from this number on are private to one execution of the code, so accesses to them are ignored. */
    private final int firstOwnLocal;

    private final Map<Integer, Access> accesses = new HashMap<>();
    private final Map<Integer, Range> values = new HashMap<>();
    private final Map<Integer, List<Block>> pointers = new HashMap<>();

    /** The distinct return statements by which the code leaves its enclosing function. */
    private final Set<Statement> returns = new HashSet<>();

    private boolean mayFail;
    private int callDepth;

    private Footprint(AliasAnalysis aliases, int firstOwnLocal) {
        this.aliases = aliases;
        this.firstOwnLocal = firstOwnLocal;
    }

    /** The combined footprint of the updates of some edges. */
    static Footprint ofUpdates(AliasAnalysis aliases, List<Automaton.Edge> edges) {
        Footprint footprint = new Footprint(aliases, 0);
        edges.forEach(edge -> footprint.execute(edge.update()));
        return footprint;
    }

    /** Whether the expression is <em>pure</em>: it neither faults nor writes, so it may be skipped or reordered. */
    static boolean isPure(AliasAnalysis aliases, Expr expression) {
        Footprint footprint = new Footprint(aliases, Integer.MAX_VALUE);
        footprint.evaluate(expression);
        return footprint.isPure();
    }

    static boolean isPure(AliasAnalysis aliases, Condition condition) {
        return condition.leaves(Condition.Test.class).stream().allMatch(test -> isPure(aliases, test.expression()))
                && condition.leaves(Condition.ClockBound.class).stream()
                        .flatMap(atom -> Stream.of(
                                atom.bound(),
                                atom.left().address(),
                                atom.right().address()))
                        .allMatch(part -> isPure(aliases, part));
    }

    private boolean isPure() {
        return !mayFail && accesses.values().stream().allMatch(READ::equals);
    }

    /** Whether the iterations may run in any order. A loop that returns early must be pure and have one result. */
    static boolean commutes(AliasAnalysis aliases, RangeLoop loop) {
        Footprint earlier = new Footprint(aliases, 0);
        for (long value = loop.range().min(); value <= loop.range().max(); value++) {
            Footprint iteration =
                    new Footprint(aliases, loop.declared().isEmpty() ? loop.counter() : Integer.MAX_VALUE);
            iteration.values.put(loop.counter(), Range.of((int) value));
            iteration.execute(loop.body());
            if (!iteration.commutesWith(earlier)
                    || (!iteration.returns.isEmpty() && !iteration.isPure())
                    || iteration.returns.size() > 1) {
                return false;
            }
            earlier.accesses.putAll(iteration.accesses);
        }
        return true;
    }

    boolean commutesWith(Footprint other) {
        aliases.budget.spend(1L + accesses.size());
        return accesses.entrySet().stream().allMatch(access -> {
            Access theirs = other.accesses.get(access.getKey());
            return theirs == null || (theirs.equals(access.getValue()) && !theirs.equals(ANYTHING));
        });
    }

    private void execute(Statement statement) {
        aliases.budget.spend(1);
        Optional<RangeLoop> counted = aliases.loopOf(statement);
        if (counted.isPresent()) {
            mayFail |= counted.get().overrunsItsCounter();
            values.put(counted.get().counter(), counted.get().range());
            execute(counted.get().body());
        } else if (callDepth == 0 && isConstantReturn(statement)) {
            returns.add(statement);
        } else if (statement instanceof Statement.Run run) {
            evaluateForEffect(run.expression());
        } else if (statement instanceof Statement.Block block) {
            block.statements().forEach(this::execute);
        } else if (statement instanceof Statement.If choice) {
            evaluate(choice.condition());
            execute(choice.then());
            execute(choice.otherwise());
        } else if (statement instanceof Statement.While loop) {
            mayFail = true;
            evaluate(loop.condition());
            execute(loop.body());
        } else if (statement instanceof Statement.Assert assertion) {
            mayFail = true;
            evaluate(assertion.condition());
        }
    }

    /** Whether the statement returns a constant or nothing. */
    private static boolean isConstantReturn(Statement statement) {
        return statement instanceof Statement.Return
                || (statement instanceof Statement.Block block
                        && block.statements().size() == 2
                        && block.statements().get(1) instanceof Statement.Return
                        && block.statements().get(0) instanceof Statement.Run run
                        && run.expression() instanceof Expr.Assign result
                        && result.operator() == null
                        && result.place().isFixed()
                        && result.value() instanceof Expr.Constant constant
                        && result.target().range().contains(constant.value()));
    }

    /** Evaluates an expression whose value is unused. Monotone updates then commute, in result and in faults. */
    private void evaluateForEffect(Expr expression) {
        if (expression instanceof Expr.Assign assign && assign.operator() != null) {
            accumulate(assign.target(), assign.operator(), assign.value());
        } else if (expression instanceof Expr.Assign assign
                && assign.value() instanceof Expr.Binary sum
                && !sum.operator().isLogical()
                && sum.left().equals(assign.target())
                && assign.place().isFixed()) {
            accumulate(assign.target(), sum.operator(), sum.right());
        } else {
            evaluate(expression);
        }
    }

    private void accumulate(Expr.Read target, Operator operator, Expr operand) {
        Range step = evaluate(operand);
        Range result = combine(operator, target.range(), step);
        boolean monotone = switch (operator) {
            case MIN, MAX -> true;
            // A sum that wraps can come back into its range in one order and not in another.
            case ADD, SUBTRACT ->
                step.min() >= 0 && (!result.equals(Range.ALL) || target.range().equals(Range.ALL));
            case BIT_OR, BIT_AND -> target.range().equals(Range.BOOLEAN) && step.min() >= 0;
            default -> false;
        };
        requireWithin(result, target.range());
        access(target.lvalue(), 1, monotone ? new Access(operator.symbol(), 0) : ANYTHING);
    }

    private Range evaluate(Expr expression) {
        aliases.budget.spend(1);
        if (expression instanceof Expr.Constant constant) {
            return Range.of(constant.value());
        } else if (expression instanceof Expr.Read read) {
            return read(read);
        } else if (expression instanceof Expr.AtLocation at) {
            recordAccess(aliases.symbols.process(at.process()), READ);
            return Range.BOOLEAN;
        } else if (expression instanceof Expr.Binary binary) {
            return combine(binary.operator(), evaluate(binary.left()), evaluate(binary.right()));
        } else if (expression instanceof Expr.Conditional choice) {
            evaluate(choice.condition());
            return evaluate(choice.then()).hull(evaluate(choice.otherwise()));
        } else if (expression instanceof Expr.Quantified quantified) {
            values.put(quantified.cell(), quantified.range());
            Range body = evaluate(quantified.body());
            Range counts = new Range(
                    0, (int) Math.min(Integer.MAX_VALUE, quantified.range().size()));
            return quantified.operator().isLogical() ? Range.BOOLEAN : combine(Operator.MULTIPLY, body, counts);
        } else if (expression instanceof Expr.Same same) {
            access(same.left(), same.cells(), READ);
            access(same.right(), same.cells(), READ);
            return Range.BOOLEAN;
        } else if (expression instanceof Expr.Address address) {
            locate(address.lvalue());
            return Range.ALL;
        }
        return evaluateEffect(expression);
    }

    private Range evaluateEffect(Expr expression) {
        if (expression instanceof Expr.Assign assign) {
            return assign(assign);
        } else if (expression instanceof Expr.Copy copy) {
            mayFail = true;
            access(copy.source(), copy.ranges().size(), READ);
            access(copy.target(), copy.ranges().size(), ANYTHING);
            return Range.ZERO;
        } else if (expression instanceof Expr.SetClock set) {
            Range offset = evaluate(set.offset());
            mayFail |= offset.min() < 0;
            access(set.source(), 1, READ);
            access(set.clock(), 1, set.source().equals(Lvalue.ZERO_CLOCK) ? storing(offset) : ANYTHING);
            return offset;
        } else if (expression instanceof Expr.Call call) {
            callDepth++;
            execute(call.routine().body());
            callDepth--;
            return Range.ALL;
        }
        Range last = Range.ZERO;
        for (Expr part : ((Expr.Sequence) expression).parts()) {
            last = evaluate(part);
        }
        return last;
    }

    private Range read(Expr.Read read) {
        if (read.lvalue().isLocal() && values.containsKey(read.lvalue().base())) {
            return requireNonNull(values.get(read.lvalue().base()));
        }
        int[] targets = access(read.lvalue(), 1, READ);
        // A const reference may refer to a variable with a wider range.
        List<Network.Cell> cells = aliases.symbols.network.cells();
        mayFail |= read.lvalue().origin() != null
                && !Arrays.stream(targets)
                        .allMatch(symbol -> aliases.symbols.isVariable(symbol)
                                && cells.get(symbol).range().equals(read.range()));
        return read.range();
    }

    private Range assign(Expr.Assign assign) {
        Lvalue target = assign.place();
        Range value = evaluate(assign.value());
        Operator operator = assign.operator();
        requireWithin(
                operator == null ? value : combine(operator, assign.target().range(), value),
                assign.target().range());
        if (!aliases.passesArgument(assign)) {
            access(target, 1, operator == null ? storing(value) : ANYTHING);
        } else if (aliases.isNeverReassigned(target.base())) {
            values.put(target.base(), value);
            pointers.put(target.base(), pointees(assign.value()));
        }
        return operator == null ? value : assign.target().range();
    }

    private static Access storing(Range value) {
        return value.size() == 1 ? new Access("=", value.min()) : ANYTHING;
    }

    private Range combine(Operator operator, Range left, Range right) {
        Range result = RangeArithmetic.combine(operator, left, right);
        mayFail |= RangeArithmetic.mayFault(operator, right, result);
        return result;
    }

    private void requireWithin(Range values, Range allowed) {
        mayFail |= !allowed.hull(values).equals(allowed);
    }

    private List<Block> pointees(Expr pointer) {
        if (pointer instanceof Expr.Address address
                && address.lvalue().operands().stream().allMatch(Footprint::isFixedRead)) {
            return Arrays.stream(locate(address.lvalue()))
                    .mapToObj(first -> new Block(first, address.span()))
                    .toList();
        }
        return pointer instanceof Expr.Read read
                        && read.lvalue().isLocal()
                        && pointers.containsKey(read.lvalue().base())
                ? requireNonNull(pointers.get(read.lvalue().base()))
                : aliases.pointeesOf(pointer);
    }

    /** Whether evaluating the operand a second time leaves this footprint unchanged. */
    private static boolean isFixedRead(Expr operand) {
        return operand instanceof Expr.Read read && read.lvalue().isFixed();
    }

    /** The symbols that the lvalue can denote, given the known ranges of its indices. */
    private int[] locate(Lvalue lvalue) {
        List<Block> origins = aliases.origins(lvalue);
        if (lvalue.origin() != null) {
            evaluate(lvalue.origin());
            origins = pointees(lvalue.origin());
        }
        int base = lvalue.base();
        List<Lvalue.Subscript> narrowed = new ArrayList<>();
        for (Lvalue.Subscript subscript : lvalue.subscripts()) {
            Range index = evaluate(subscript.index());
            Range all = subscript.indices();
            requireWithin(index, all);
            Range taken = index.meet(all).isEmpty() ? all : index.meet(all);
            base += (taken.min() - all.min()) * subscript.stride();
            narrowed.add(new Lvalue.Subscript(subscript.index(), taken, subscript.stride()));
        }
        return aliases.targets(new Lvalue(lvalue.name(), lvalue.storage(), null, base, narrowed), origins);
    }

    /** Records an access. Locals of called functions are ignored: they are private, and written before being read. */
    private int[] access(Lvalue lvalue, int span, Access access) {
        int[] targets = locate(lvalue);
        boolean isCounter = lvalue.isFixed() && span == 1 && aliases.isOnlyLoopCounter(lvalue.base());
        if (lvalue.storage() != Lvalue.Storage.SCRATCH
                || (callDepth == 0 && lvalue.base() < firstOwnLocal && !isCounter)) {
            aliases.budget.spend((long) targets.length * span);
            for (int first : targets) {
                IntStream.range(first, first + span).forEach(symbol -> recordAccess(symbol, access));
            }
        }
        return targets;
    }

    private void recordAccess(int symbol, Access access) {
        accesses.merge(symbol, access, (one, other) -> one.equals(other) ? one : ANYTHING);
    }
}
