package org.dcdd.model.code;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.Statement;

/** Turns expressions into closures, with short cuts for the forms that most guards have. */
final class ExpressionCompiler {
    /** A copy of more cells computes their ranges as it runs, so that the size of its code stays bounded. */
    private static final int MAX_LISTED_RANGES = 64;

    /** Smaller code would gain less than it costs to watch it. */
    private static final int MIN_NODES_TO_TRANSLATE = 5;

    static final long NO_BYTECODE = Long.MAX_VALUE;

    /** Wraps code so that it counts its own steps, without those of its operands. */
    interface StepCounter {
        StepCounter NONE = (code, steps) -> code;

        IntCode around(IntCode code, int steps);
    }

    private final List<Network.Cell> cells;
    final boolean hasMetaCells;
    final StepCounter counter;
    final StatementCompiler statements = new StatementCompiler(this);

    private final long bytecodeThreshold;

    /** Counts the nodes as they are compiled. Threads may disturb it, which only changes when code is translated. */
    private int compiledNodes;

    /** @param bytecodeThreshold the work after which code is translated, or {@link #NO_BYTECODE} */
    ExpressionCompiler(List<Network.Cell> cells, StepCounter counter, long bytecodeThreshold) {
        this.bytecodeThreshold = bytecodeThreshold;
        this.cells = cells;
        this.hasMetaCells = cells.stream().anyMatch(cell -> cell.metaVariable() != null);
        this.counter = counter;
    }

    /** Compiles a whole label or query. */
    IntCode compileTiered(Expr expression) {
        return tiered(() -> compile(expression), () -> ExpressionBytecode.generate(this, expression));
    }

    /** Compiles a whole update or the body of a function. */
    IntCode compileTiered(Statement statement) {
        return tiered(() -> statements.compile(statement), () -> StatementBytecode.generate(this, statement));
    }

    private IntCode tiered(Supplier<IntCode> compiler, Supplier<Optional<IntCode>> generator) {
        int before = compiledNodes;
        IntCode closures = compiler.get();
        int nodes = compiledNodes - before;
        // A function's nodes do not count for the code that happens to call it first.
        compiledNodes = before;
        return bytecodeThreshold == NO_BYTECODE || (nodes < MIN_NODES_TO_TRANSLATE && bytecodeThreshold > 0)
                ? closures
                : new TieredCode(closures, nodes, bytecodeThreshold, generator);
    }

    IntCode compile(Expr expression) {
        compiledNodes++;
        int steps = expression instanceof Expr.Copy copy
                ? copy.ranges().size()
                : expression instanceof Expr.Same same ? same.cells() : 1;
        return counter.around(uncounted(expression), steps);
    }

    private IntCode uncounted(Expr expression) {
        if (expression instanceof Expr.Constant constant) {
            return constant(constant.value());
        }
        if (expression instanceof Expr.Read read) {
            return read(read.lvalue(), read.range());
        }
        if (expression instanceof Expr.AtLocation at) {
            int index = locationIndex(at);
            int location = at.location();
            return context -> context.state[index] == location ? 1 : 0;
        }
        if (expression instanceof Expr.Binary binary) {
            return binary.right() instanceof Expr.Constant right
                            && !binary.operator().isLogical()
                    ? withConstant(binary.operator(), binary.left(), right.value())
                    : binary(binary.operator(), compile(binary.left()), compile(binary.right()));
        }
        if (expression instanceof Expr.Conditional choice) {
            return choice(compile(choice.condition()), compile(choice.then()), compile(choice.otherwise()));
        }
        if (expression instanceof Expr.Quantified quantified) {
            return quantified(quantified);
        }
        if (expression instanceof Expr.Assign assign) {
            return assign(assign);
        }
        if (expression instanceof Expr.Copy copy) {
            return copy(copy);
        }
        if (expression instanceof Expr.Same same) {
            return same(address(same.left()), address(same.right()), same.cells());
        }
        if (expression instanceof Expr.SetClock set) {
            return setClock(set);
        }
        if (expression instanceof Expr.Address address) {
            return address(address.lvalue());
        }
        if (expression instanceof Expr.Call call) {
            return statements.call(call.routine());
        }
        return sequence(
                ((Expr.Sequence) expression).parts().stream().map(this::compile).toArray(IntCode[]::new));
    }

    private static IntCode constant(int value) {
        return context -> value;
    }

    static IntCode choice(IntCode condition, IntCode then, IntCode otherwise) {
        return context -> condition.run(context) != 0 ? then.run(context) : otherwise.run(context);
    }

    IntCode address(Lvalue lvalue) {
        int base = EvaluationContext.baseOf(lvalue);
        IntCode address = constant(base);
        if (lvalue.origin() != null) {
            IntCode origin = compile(lvalue.origin());
            address = context -> origin.run(context) + base;
        }
        for (Lvalue.Subscript subscript : lvalue.subscripts()) {
            address = subscripted(address, subscript, lvalue.name());
        }
        return address;
    }

    private IntCode subscripted(IntCode array, Lvalue.Subscript subscript, String name) {
        IntCode index = compile(subscript.index());
        Range indices = subscript.indices();
        int stride = subscript.stride();
        return context -> array.run(context) + context.offsetOf(index.run(context), stride, indices, name);
    }

    int locationIndex(Expr.AtLocation at) {
        return cells.size() + at.process();
    }

    boolean isMeta(Lvalue lvalue) {
        return lvalue.storage() == Lvalue.Storage.STATE
                && cells.get(lvalue.base()).metaVariable() != null;
    }

    /** Whether the lvalue is a fixed cell of the state and not {@code meta}, so that it always has a value. */
    boolean isPlainCell(Lvalue lvalue) {
        return lvalue.isFixed() && lvalue.storage() == Lvalue.Storage.STATE && !isMeta(lvalue);
    }

    private IntCode read(Lvalue lvalue, Range range) {
        int cell = lvalue.base();
        if (lvalue.isFixed() && !isMeta(lvalue)) {
            return lvalue.storage() == Lvalue.Storage.STATE
                    ? context -> context.state[cell]
                    : context -> context.scratch[cell];
        }
        IntCode address = address(lvalue);
        if (lvalue.origin() == null) {
            return context -> context.read(address.run(context));
        }
        return context -> context.readWithin(address.run(context), range, lvalue.name());
    }

    private IntCode withConstant(Operator operator, Expr left, int right) {
        if (left instanceof Expr.Read read && isPlainCell(read.lvalue())) {
            int cell = read.lvalue().base();
            return context -> context.apply(operator, context.state[cell], right);
        }
        IntCode code = compile(left);
        return context -> context.apply(operator, code.run(context), right);
    }

    private static IntCode binary(Operator operator, IntCode left, IntCode right) {
        return switch (operator) {
            case AND -> context -> left.run(context) != 0 && right.run(context) != 0 ? 1 : 0;
            case OR -> context -> left.run(context) != 0 || right.run(context) != 0 ? 1 : 0;
            case EQUAL -> context -> left.run(context) == right.run(context) ? 1 : 0;
            default -> context -> context.apply(operator, left.run(context), right.run(context));
        };
    }

    private IntCode quantified(Expr.Quantified quantified) {
        IntCode body = compile(quantified.body());
        Operator operator = quantified.operator();
        Range range = quantified.range();
        int cell = quantified.cell();
        int neutral = operator == Operator.AND ? 1 : 0;
        return context -> {
            int result = neutral;
            for (long value = range.min();
                    value <= range.max() && (result == neutral || !operator.isLogical());
                    value++) {
                context.countRound();
                context.scratch[cell] = (int) value;
                result = context.apply(operator, result, body.run(context));
            }
            return result;
        };
    }

    private IntCode assign(Expr.Assign assign) {
        IntCode address = address(assign.place());
        IntCode value = compile(assign.value());
        Range range = assign.target().range();
        String name = assign.place().name();
        Operator operator = assign.operator();
        if (operator == null && isPlainCell(assign.place())) {
            int cell = assign.place().base();
            return context -> context.write(cell, value.run(context), range, name);
        }
        if (operator == null) {
            return context -> context.write(address.run(context), value.run(context), range, name);
        }
        return context -> context.combine(address.run(context), value.run(context), assign);
    }

    private IntCode copy(Expr.Copy copy) {
        IntCode target = address(copy.target());
        IntCode source = address(copy.source());
        int count = copy.ranges().size();
        List<Range> ranges = count <= MAX_LISTED_RANGES ? List.copyOf(copy.ranges()) : copy.ranges();
        String name = copy.target().name();
        return context -> {
            int to = target.run(context);
            int from = source.run(context);
            for (int cell = 0; cell < count; cell++) {
                context.write(to + cell, context.read(from + cell), ranges.get(cell), name);
            }
            return 0;
        };
    }

    private static IntCode same(IntCode left, IntCode right, int count) {
        return context -> {
            int first = left.run(context);
            int second = right.run(context);
            for (int cell = 0; cell < count; cell++) {
                if (context.read(first + cell) != context.read(second + cell)) {
                    return 0;
                }
            }
            return 1;
        };
    }

    private IntCode setClock(Expr.SetClock set) {
        if (set.clock().isFixed()
                && set.source().equals(Lvalue.ZERO_CLOCK)
                && set.offset().equals(Expr.FALSE)) {
            int reset = set.clock().base();
            return context -> {
                context.clockUpdates.add(reset, 0, 0);
                return 0;
            };
        }
        IntCode clock = address(set.clock());
        IntCode source = address(set.source());
        IntCode offset = compile(set.offset());
        String name = set.clock().name();
        return context -> {
            int target = clock.run(context);
            int from = source.run(context);
            int value = offset.run(context);
            if (from == 0 && value < 0) {
                throw new ModelFault("the clock " + name + " is set to the negative value " + value);
            }
            context.clockUpdates.add(target, from, value);
            return value;
        };
    }

    private static IntCode sequence(IntCode[] parts) {
        return context -> {
            int last = 0;
            for (IntCode part : parts) {
                last = part.run(context);
            }
            return last;
        };
    }
}
