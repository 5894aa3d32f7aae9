package org.dcdd.harness.oracle;

import java.util.List;
import java.util.Set;
import org.dcdd.harness.oracle.syntax.Function;
import org.dcdd.harness.oracle.syntax.Statement;
import org.dcdd.harness.oracle.syntax.Term;
import org.dcdd.harness.oracle.syntax.Type;
import org.dcdd.harness.oracle.syntax.Variable;
import org.jspecify.annotations.Nullable;

/** Runs functions and statements. Each call allocates new cells for its parameters and locals. */
record StatementInterpreter(Interpreter interpreter) {
    private static final Set<String> FLOATING_POINT = Set.of("sqrt", "pow", "fint");
    private static final int MAX_ROUNDS = 100;

    Value call(Term.Call call, Scope caller) {
        if (call.function().equals("abs")) {
            return new Value.Int(Math.abs(interpreter.integer(call.arguments().get(0), caller)));
        } else if (FLOATING_POINT.contains(call.function())) {
            call.arguments().forEach(argument -> interpreter.evaluate(argument, caller));
            return Value.IGNORED;
        }
        Value.Closure callee = (Value.Closure) caller.find(call.function());
        Function function = callee.function();
        Scope scope = callee.scope();
        for (int at = 0; at < function.parameters().size(); at++) {
            Variable parameter = function.parameters().get(at);
            scope = scope.with(
                    parameter.name(), pass(parameter, call.arguments().get(at), caller));
        }
        Value returned;
        try {
            returned = run(function.body(), scope);
        } catch (ModelError error) {
            throw function.result().isIgnored() ? new Undetermined("a function for a double need not run") : error;
        }
        if (returned == null || function.result() == Type.Basic.VOID) {
            return Value.IGNORED;
        }
        Value.Lvalue result = interpreter.memory.allocate(function.result(), false);
        interpreter.memory.store(result, returned);
        return result;
    }

    Value pass(Variable parameter, Term argument, Scope caller) {
        return parameter.kind() == Variable.Kind.REFERENCE
                ? interpreter.evaluate(argument, caller)
                : declare(parameter.with(argument), caller);
    }

    private Value.Lvalue declare(Variable variable, Scope scope) {
        Value.Lvalue stored = interpreter.memory.allocate(variable.type(), false);
        initialise(stored, variable.initialiser(), scope);
        return stored;
    }

    void initialise(Value.Lvalue target, @Nullable Term initialiser, Scope scope) {
        if (initialiser instanceof Term.Braces braces) {
            for (int at = 0; at < braces.parts().size(); at++) {
                Value.Lvalue part = target.type() instanceof Type.Struct struct
                        ? Interpreter.field(target, struct.fields().get(at).name())
                        : Interpreter.element(target, new Value.Int(at));
                initialise(part, braces.parts().get(at), scope);
            }
        } else if (initialiser != null) {
            interpreter.memory.store(target, interpreter.value(initialiser, scope));
        }
    }

    /** The value that the block returns, or null if it runs to its end. */
    @Nullable
    Value run(List<Statement> block, Scope outer) {
        Scope scope = outer;
        for (Statement statement : block) {
            if (statement instanceof Statement.Declare declare) {
                scope = scope.with(declare.variable().name(), declare(declare.variable(), scope));
            } else {
                Value returned = run(statement, scope);
                if (returned != null) {
                    return returned;
                }
            }
        }
        return null;
    }

    private @Nullable Value run(Statement statement, Scope scope) {
        if (statement instanceof Statement.Run run) {
            interpreter.evaluate(run.term(), scope);
        } else if (statement instanceof Statement.If choice) {
            if (interpreter.value(choice.condition(), scope) instanceof Value.Int condition) {
                return run(condition.value() != 0 ? choice.then() : choice.otherwise(), scope);
            }
        } else if (statement instanceof Statement.While loop) {
            return loop(loop, Term.Literal.TRUE, scope);
        } else if (statement instanceof Statement.For loop) {
            interpreter.evaluate(loop.first(), scope);
            return loop(new Statement.While(loop.condition(), loop.body(), false), loop.step(), scope);
        } else if (statement instanceof Statement.ForEach loop) {
            Value returned = null;
            for (int at = loop.range().min();
                    returned == null && at <= loop.range().max();
                    at++) {
                returned = run(loop.body(), scope.with(loop.name(), new Value.Int(at)));
            }
            return returned;
        } else if (statement instanceof Statement.Assert assertion) {
            if (interpreter.value(assertion.condition(), scope).equals(Value.of(false))) {
                throw new ModelError("a false assertion");
            }
        } else {
            Term value = ((Statement.Return) statement).value();
            return value == null ? Value.IGNORED : interpreter.value(value, scope);
        }
        return null;
    }

    private @Nullable Value loop(Statement.While loop, Term step, Scope scope) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            if (!(round == 0 && loop.bodyFirst()) && !interpreter.holds(loop.condition(), scope)) {
                return null;
            }
            Value returned = run(loop.body(), scope);
            if (returned != null) {
                return returned;
            }
            interpreter.evaluate(step, scope);
        }
        throw new Undetermined("a loop that may not end");
    }
}
