package org.dcdd.model.code;

import java.util.HashMap;
import java.util.Map;
import org.dcdd.model.Expr;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Range;
import org.dcdd.model.Routine;
import org.dcdd.model.Statement;
import org.dcdd.model.source.Position;

/** Turns statements into closures that yield {@link #GO_ON} or, once a function returns, {@link #RETURNED}. */
final class StatementCompiler {
    static final int GO_ON = 0;
    static final int RETURNED = 1;

    private final ExpressionCompiler expressions;
    private final Map<Routine, IntCode> routines = new HashMap<>();

    StatementCompiler(ExpressionCompiler expressions) {
        this.expressions = expressions;
    }

    IntCode call(Routine routine) {
        return located(routine, bodyOf(routine));
    }

    /** A call for generated code, which translates the function too, so that Java can inline it. */
    IntCode translatedCall(Routine routine) {
        IntCode body = bodyOf(routine);
        return located(routine, body instanceof TieredCode tiered ? tiered.translated() : body);
    }

    /** Searching threads get here when they translate code. */
    private synchronized IntCode bodyOf(Routine routine) {
        IntCode body = routines.get(routine);
        if (body == null) {
            body = expressions.compileTiered(routine.body());
            routines.put(routine, body);
        }
        return body;
    }

    private static IntCode located(Routine routine, IntCode body) {
        return context -> {
            try {
                return body.run(context);
            } catch (ModelFault | IntegerOverflow fault) {
                throw fault.within("in the function " + routine.name());
            }
        };
    }

    IntCode compile(Statement statement) {
        return expressions.counter.around(uncounted(statement), 1);
    }

    private IntCode uncounted(Statement statement) {
        if (statement instanceof Statement.Run run) {
            return run(run.expression());
        }
        if (statement instanceof Statement.Block block) {
            return block(block.statements().stream().map(this::compile).toArray(IntCode[]::new));
        }
        if (statement instanceof Statement.If choice) {
            return ExpressionCompiler.choice(
                    expressions.compile(choice.condition()), compile(choice.then()), compile(choice.otherwise()));
        }
        if (statement instanceof Statement.While loop) {
            return loop(expressions.compile(loop.condition()), compile(loop.body()), loop.bodyFirst());
        }
        if (statement instanceof Statement.ForEach loop) {
            return forEach(loop.cell(), loop.range(), compile(loop.body()));
        }
        if (statement instanceof Statement.Assert assertion) {
            return assertion(expressions.compile(assertion.condition()), assertion.position());
        }
        return context -> RETURNED;
    }

    private IntCode run(Expr expression) {
        IntCode code = expressions.compile(expression);
        if (expression instanceof Expr.SetClock set && set.offset().equals(new Expr.Constant(GO_ON))) {
            // A clock assignment yields its offset, which here equals GO_ON, so it needs no wrapper.
            return code;
        }
        if (expression instanceof Expr.Assign assign && maySkip(assign)) {
            IntCode address = expressions.address(assign.place());
            return run(context -> context.isForgotten(address.run(context)) ? 0 : code.run(context));
        }
        return run(code);
    }

    /** Whether the expression only counts in a {@code meta} cell, and so is skipped while that has no value. */
    boolean maySkip(Expr expression) {
        return expression instanceof Expr.Assign assign && expressions.isMeta(assign.place()) && assign.onlyCounts();
    }

    private static IntCode run(IntCode code) {
        return context -> {
            code.run(context);
            return GO_ON;
        };
    }

    private static IntCode block(IntCode[] statements) {
        if (statements.length == 1) {
            return statements[0];
        }
        return context -> {
            for (IntCode statement : statements) {
                if (statement.run(context) == RETURNED) {
                    return RETURNED;
                }
            }
            return GO_ON;
        };
    }

    private static IntCode loop(IntCode condition, IntCode body, boolean bodyFirst) {
        return context -> {
            for (boolean skipTest = bodyFirst; skipTest || condition.run(context) != 0; skipTest = false) {
                context.countRound();
                if (body.run(context) == RETURNED) {
                    return RETURNED;
                }
            }
            return GO_ON;
        };
    }

    private static IntCode forEach(int cell, Range range, IntCode body) {
        return context -> {
            for (long value = range.min(); value <= range.max(); value++) {
                context.countRound();
                context.scratch[cell] = (int) value;
                if (body.run(context) == RETURNED) {
                    return RETURNED;
                }
            }
            return GO_ON;
        };
    }

    private static IntCode assertion(IntCode condition, Position position) {
        return context -> {
            if (condition.run(context) == 0) {
                throw new ModelFault("the assertion at " + position + " fails");
            }
            return GO_ON;
        };
    }
}
