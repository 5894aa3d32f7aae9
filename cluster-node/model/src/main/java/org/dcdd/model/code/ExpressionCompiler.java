package org.dcdd.model.code;

import java.util.List;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;

/** Turns expressions into closures, with short cuts for the forms that most guards have. */
final class ExpressionCompiler {
    /** A copy of more cells computes their ranges as it runs, so that the size of its code stays bounded. */
    private static final int MAX_LISTED_RANGES = 64;

    /** Wraps code so that it counts its own steps, without those of its operands. */
    interface StepCounter {
        StepCounter NONE = (code, steps) -> code;

        IntCode around(IntCode code, int steps);
    }

    private final List<Network.Cell> cells;
    private final StepCounter meter;
    private final StatementCompiler statements = new StatementCompiler(this);

    ExpressionCompiler(List<Network.Cell> cells, StepCounter meter) {
        this.cells = cells;
        this.meter = meter;
    }

    StepCounter meter() {
        return meter;
    }

    StatementCompiler statements() {
        return statements;
    }

    IntCode compile(Expr expression) {
        int steps = expression instanceof Expr.Copy copy
                ? copy.ranges().size()
                : expression instanceof Expr.Same same ? same.cells() : 1;
        return meter.around(unmetered(expression), steps);
    }

    private IntCode unmetered(Expr expression) {
        if (expression instanceof Expr.Constant constant) {
            return constant(constant.value());
        }
        if (expression instanceof Expr.Read read) {
            return read(read.place(), read.range());
        }
        if (expression instanceof Expr.AtLocation at) {
            int index = cells.size() + at.process();
            int location = at.location();
            return machine -> machine.state[index] == location ? 1 : 0;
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
            return address(address.place());
        }
        if (expression instanceof Expr.Call call) {
            return statements.call(call.routine());
        }
        return sequence(
                ((Expr.Sequence) expression).parts().stream().map(this::compile).toArray(IntCode[]::new));
    }

    private static IntCode constant(int value) {
        return machine -> value;
    }

    static IntCode choice(IntCode condition, IntCode then, IntCode otherwise) {
        return machine -> condition.run(machine) != 0 ? then.run(machine) : otherwise.run(machine);
    }

    IntCode address(Lvalue place) {
        int base = place.base() + (place.storage() == Lvalue.Storage.SCRATCH ? EvaluationContext.SCRATCH_BIT : 0);
        IntCode address = constant(base);
        if (place.origin() != null) {
            IntCode origin = compile(place.origin());
            address = machine -> origin.run(machine) + base;
        }
        for (Lvalue.Subscript subscript : place.subscripts()) {
            address = subscripted(address, subscript, place.name());
        }
        return address;
    }

    private IntCode subscripted(IntCode array, Lvalue.Subscript subscript, String name) {
        IntCode index = compile(subscript.index());
        Range indices = subscript.indices();
        int stride = subscript.stride();
        return machine -> {
            int start = array.run(machine);
            int value = index.run(machine);
            if (!indices.contains(value)) {
                throw new ModelFault("the index " + value + " is outside the range " + indices + " of " + name);
            }
            return start + (value - indices.min()) * stride;
        };
    }

    boolean isMeta(Lvalue place) {
        return place.storage() == Lvalue.Storage.STATE
                && cells.get(place.base()).metaVariable() != null;
    }

    /** Whether the lvalue is a fixed cell of the state and not {@code meta}, so that it always has a value. */
    boolean isPlainCell(Lvalue place) {
        return place.isFixed() && place.storage() == Lvalue.Storage.STATE && !isMeta(place);
    }

    private IntCode read(Lvalue place, Range range) {
        int cell = place.base();
        if (place.isFixed() && !isMeta(place)) {
            return place.storage() == Lvalue.Storage.STATE
                    ? machine -> machine.state[cell]
                    : machine -> machine.scratch[cell];
        }
        IntCode address = address(place);
        if (place.origin() == null) {
            return machine -> machine.read(address.run(machine));
        }
        // A constant reference may point to a variable with a wider range, but analyses rely on the declared one.
        return machine -> {
            int value = machine.read(address.run(machine));
            if (!range.contains(value)) {
                throw EvaluationContext.outOfRange(value, range, place.name());
            }
            return value;
        };
    }

    private IntCode withConstant(Operator operator, Expr left, int right) {
        if (left instanceof Expr.Read read && isPlainCell(read.place())) {
            int cell = read.place().base();
            return machine -> machine.apply(operator, machine.state[cell], right);
        }
        IntCode code = compile(left);
        return machine -> machine.apply(operator, code.run(machine), right);
    }

    private static IntCode binary(Operator operator, IntCode left, IntCode right) {
        return switch (operator) {
            case AND -> machine -> left.run(machine) != 0 && right.run(machine) != 0 ? 1 : 0;
            case OR -> machine -> left.run(machine) != 0 || right.run(machine) != 0 ? 1 : 0;
            case EQUAL -> machine -> left.run(machine) == right.run(machine) ? 1 : 0;
            default -> machine -> machine.apply(operator, left.run(machine), right.run(machine));
        };
    }

    private IntCode quantified(Expr.Quantified quantified) {
        IntCode body = compile(quantified.body());
        Operator operator = quantified.operator();
        Range range = quantified.range();
        int cell = quantified.cell();
        int neutral = operator == Operator.AND ? 1 : 0;
        return machine -> {
            int result = neutral;
            for (long value = range.min();
                    value <= range.max() && (result == neutral || !operator.isLogical());
                    value++) {
                machine.countRound();
                machine.scratch[cell] = (int) value;
                result = machine.apply(operator, result, body.run(machine));
            }
            return result;
        };
    }

    private IntCode assign(Expr.Assign assign) {
        IntCode address = address(assign.target().place());
        IntCode value = compile(assign.value());
        Range range = assign.target().range();
        String name = assign.target().place().name();
        Operator operator = assign.operator();
        if (operator == null && isPlainCell(assign.target().place())) {
            int cell = assign.target().place().base();
            return machine -> machine.write(cell, value.run(machine), range, name);
        }
        if (operator == null) {
            return machine -> machine.write(address.run(machine), value.run(machine), range, name);
        }
        boolean yieldsOld = assign.yieldsOld();
        return machine -> {
            int at = address.run(machine);
            int operand = value.run(machine);
            int old = machine.read(at);
            int stored = machine.write(at, machine.apply(operator, old, operand), range, name);
            return yieldsOld ? old : stored;
        };
    }

    private IntCode copy(Expr.Copy copy) {
        IntCode target = address(copy.target());
        IntCode source = address(copy.source());
        int count = copy.ranges().size();
        List<Range> ranges = count <= MAX_LISTED_RANGES ? List.copyOf(copy.ranges()) : copy.ranges();
        String name = copy.target().name();
        return machine -> {
            int to = target.run(machine);
            int from = source.run(machine);
            for (int cell = 0; cell < count; cell++) {
                machine.write(to + cell, machine.read(from + cell), ranges.get(cell), name);
            }
            return 0;
        };
    }

    private static IntCode same(IntCode left, IntCode right, int count) {
        return machine -> {
            int first = left.run(machine);
            int second = right.run(machine);
            for (int cell = 0; cell < count; cell++) {
                if (machine.read(first + cell) != machine.read(second + cell)) {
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
            return machine -> {
                machine.clockUpdates.add(reset, 0, 0);
                return 0;
            };
        }
        IntCode clock = address(set.clock());
        IntCode source = address(set.source());
        IntCode offset = compile(set.offset());
        String name = set.clock().name();
        return machine -> {
            int target = clock.run(machine);
            int from = source.run(machine);
            int value = offset.run(machine);
            if (from == 0 && value < 0) {
                throw new ModelFault("the clock " + name + " is set to the negative value " + value);
            }
            machine.clockUpdates.add(target, from, value);
            return value;
        };
    }

    private static IntCode sequence(IntCode[] parts) {
        return machine -> {
            int last = 0;
            for (IntCode part : parts) {
                last = part.run(machine);
            }
            return last;
        };
    }
}
