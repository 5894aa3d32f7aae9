package org.dcdd.model.code;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Automaton;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;

/** Compiles the conditions, expressions and statements of one network. Each function is compiled once. */
public final class Compiler {
    private final ExpressionCompiler expressions;

    Compiler(Network network) {
        this.expressions = new ExpressionCompiler(network.cells(), ExpressionCompiler.StepCounter.NONE);
    }

    public IntCode compile(Expr expression) {
        return counted(expressions.compile(expression));
    }

    /** Code for the number of a clock or a channel. */
    public IntCode compile(Lvalue place) {
        return counted(expressions.address(place));
    }

    /**
     * Compiles an edge's labels. They do not reset the count of loop rounds: {@link CompiledEdge} does, saving a call.
     */
    CompiledEdge.Labels labelsOf(Automaton.Edge edge) {
        return new CompiledEdge.Labels(
                convex(edge.guard()),
                edge.sync() instanceof Automaton.Sync.OnChannel sync
                        ? expressions.address(sync.channel())
                        : machine -> CompiledEdge.NO_CHANNEL,
                expressions.statements().compile(edge.update()));
    }

    private static IntCode counted(IntCode code) {
        return machine -> {
            machine.startCounting();
            return code.run(machine);
        };
    }

    /** Compiles a condition that is convex. */
    public GuardCode compile(Condition condition) {
        GuardCode code = convex(condition);
        return (machine, sink) -> {
            machine.startCounting();
            return code.run(machine, sink);
        };
    }

    private GuardCode convex(Condition condition) {
        if (condition instanceof Condition.Test test) {
            return test(test.expression());
        }
        if (condition instanceof Condition.ClockBound atom) {
            return clockBound(atom);
        }
        if (condition instanceof Condition.Rate rate) {
            return rate(
                    expressions.address(rate.clock()),
                    expressions.compile(rate.rate()),
                    rate.clock().name());
        }
        if (condition instanceof Condition.All all) {
            return firstThatIs(false, all.operands().stream());
        }
        return disjunction(((Condition.Any) condition).inOrderOfConvexEvaluation());
    }

    private GuardCode disjunction(List<Condition> operands) {
        int clocked = IntStream.range(0, operands.size())
                .filter(at -> !(operands.get(at) instanceof Condition.Test))
                .findFirst()
                .orElse(operands.size() - 1);
        if (clocked == operands.size() - 1) {
            return firstThatIs(true, operands.stream());
        }
        GuardCode before = firstThatIs(true, operands.stream().limit(clocked));
        GuardCode constraint = convex(operands.get(clocked));
        GuardCode after = firstThatIs(true, operands.stream().skip(clocked + 1L));
        return (machine, sink) -> before.run(machine, sink) || sink.either(constraint, after, machine);
    }

    private GuardCode test(Expr expression) {
        if (expression instanceof Expr.Binary binary
                && binary.operator() == Operator.EQUAL
                && binary.left() instanceof Expr.Read read
                && expressions.isPlainCell(read.place())
                && binary.right() instanceof Expr.Constant constant) {
            int cell = read.place().base();
            int wanted = constant.value();
            return (machine, sink) -> machine.state[cell] == wanted;
        }
        IntCode value = expressions.compile(expression);
        return (machine, sink) -> value.run(machine) != 0;
    }

    private GuardCode firstThatIs(boolean decisive, Stream<Condition> operands) {
        GuardCode[] codes = operands.map(this::convex).toArray(GuardCode[]::new);
        return (machine, sink) -> {
            for (GuardCode code : codes) {
                if (code.run(machine, sink) == decisive) {
                    return decisive;
                }
            }
            return !decisive;
        };
    }

    private GuardCode clockBound(Condition.ClockBound atom) {
        boolean strict = atom.strict();
        if (atom.left().isFixed() && atom.right().isFixed() && atom.bound() instanceof Expr.Constant constant) {
            int left = atom.left().base();
            int right = atom.right().base();
            int value = constant.value();
            return (machine, sink) -> sink.constrain(left, right, value, strict);
        }
        IntCode left = expressions.address(atom.left());
        IntCode right = expressions.address(atom.right());
        IntCode bound = expressions.compile(atom.bound());
        return (machine, sink) -> sink.constrain(left.run(machine), right.run(machine), bound.run(machine), strict);
    }

    private static GuardCode rate(IntCode clock, IntCode rate, String name) {
        return (machine, sink) -> {
            int value = rate.run(machine);
            if (value == 0) {
                sink.stop(clock.run(machine));
            } else if (value != 1) {
                throw new ModelFault("the rate of " + name + " is " + value + ", but only 0 and 1 can be checked");
            }
            return true;
        };
    }
}
