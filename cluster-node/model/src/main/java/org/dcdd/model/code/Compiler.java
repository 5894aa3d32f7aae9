package org.dcdd.model.code;

import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;

/** Compiles the conditions, expressions and statements of one network. Each function is compiled once. */
public final class Compiler {
    final ExpressionCompiler expressions;

    Compiler(Network network) {
        this.expressions = new ExpressionCompiler(
                network.cells(), ExpressionCompiler.StepCounter.NONE, TieredCode.USUAL_THRESHOLD);
    }

    public IntCode compile(Expr expression) {
        return counted(expressions.compileTiered(expression));
    }

    /** Code for the number of a clock or a channel. */
    public IntCode compile(Lvalue lvalue) {
        return counted(expressions.address(lvalue));
    }

    private static IntCode counted(IntCode code) {
        return context -> {
            context.startCounting();
            return code.run(context);
        };
    }

    /** Compiles a condition that is convex. */
    public GuardCode compile(Condition condition) {
        GuardCode code = convex(condition);
        return (context, sink) -> {
            context.startCounting();
            return code.run(context, sink);
        };
    }

    GuardCode convex(Condition condition) {
        if (condition instanceof Condition.Test test) {
            return test(test.expression());
        }
        if (condition instanceof Condition.ClockBound atom) {
            return clockBound(atom);
        }
        if (condition instanceof Condition.Rate rate) {
            String name = rate.clock().name();
            return rate(expressions.address(rate.clock()), expressions.compileTiered(rate.rate()), name);
        }
        if (condition instanceof Condition.All all) {
            return firstThatIs(false, all.operands().stream());
        }
        return disjunction(((Condition.Any) condition).inOrderOfConvexEvaluation());
    }

    private GuardCode disjunction(List<Condition> operands) {
        int clocked = (int)
                operands.stream().takeWhile(Condition.Test.class::isInstance).count();
        if (clocked >= operands.size() - 1) {
            return firstThatIs(true, operands.stream());
        }
        GuardCode before = firstThatIs(true, operands.stream().limit(clocked));
        GuardCode constraint = convex(operands.get(clocked));
        GuardCode after = firstThatIs(true, operands.stream().skip(clocked + 1L));
        return (context, sink) -> before.run(context, sink) || sink.either(constraint, after, context);
    }

    private GuardCode test(Expr expression) {
        if (expression instanceof Expr.Binary binary
                && binary.operator() == Operator.EQUAL
                && binary.left() instanceof Expr.Read read
                && expressions.isPlainCell(read.lvalue())
                && binary.right() instanceof Expr.Constant constant) {
            int cell = read.lvalue().base();
            int wanted = constant.value();
            return (context, sink) -> context.state[cell] == wanted;
        }
        IntCode value = expressions.compileTiered(expression);
        return (context, sink) -> value.run(context) != 0;
    }

    private GuardCode firstThatIs(boolean decisive, Stream<Condition> operands) {
        GuardCode[] codes = operands.map(this::convex).toArray(GuardCode[]::new);
        return (context, sink) -> {
            for (GuardCode code : codes) {
                if (code.run(context, sink) == decisive) {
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
            return (context, sink) -> sink.constrain(left, right, value, strict);
        }
        IntCode left = expressions.address(atom.left());
        IntCode right = expressions.address(atom.right());
        IntCode bound = expressions.compileTiered(atom.bound());
        return (context, sink) -> sink.constrain(left.run(context), right.run(context), bound.run(context), strict);
    }

    private static GuardCode rate(IntCode clock, IntCode rate, String name) {
        return (context, sink) -> {
            int value = rate.run(context);
            if (value == 0) {
                sink.stop(clock.run(context));
            } else if (value != 1) {
                throw new ModelFault("the rate of " + name + " is " + value + ", but only 0 and 1 can be checked");
            }
            return true;
        };
    }
}
