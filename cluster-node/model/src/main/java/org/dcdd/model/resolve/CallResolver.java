package org.dcdd.model.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.Operator;
import org.dcdd.model.resolve.ArgumentBinder.Argument;
import org.dcdd.model.source.InputException;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;

/** Resolves calls. The caller fills the function's own cells with the arguments, runs it, and reads its result. */
record CallResolver(TermResolver resolver) {
    Value call(Term.Call term) {
        Value callee = resolver.value(term.callee());
        if (callee instanceof Value.Callable function) {
            return function(function, term);
        }
        if (callee instanceof Value.Processes processes) {
            return process(processes, term);
        }
        if (callee instanceof Value.Builtin builtin) {
            return builtin(builtin.name(), term);
        }
        throw TermResolver.wrongKind(term.callee(), "a function", callee);
    }

    private Value process(Value.Processes processes, Term.Call term) {
        List<Integer> arguments = new ArrayList<>();
        for (Term argument : term.arguments()) {
            Value value = resolver.constantOnly(
                    argument, "the argument that picks a process", () -> resolver.value(argument));
            Value.Data data = resolver.asData(value);
            arguments.add(
                    resolver.evaluate(data == null ? resolver.integer(value, argument) : data.expression(), argument));
        }
        Value process = processes.instances().get(arguments);
        if (process == null) {
            throw term.fault("there is no process " + Value.Processes.nameOf(processes.name(), arguments));
        }
        return process;
    }

    private Value builtin(String name, Term.Call term) {
        List<Value> arguments = term.arguments().stream().map(resolver::value).toList();
        if (name.equals("abs") && arguments.size() == 1 && !arguments.get(0).isInexact()) {
            Expr operand = resolver.integer(arguments.get(0), term.arguments().get(0));
            if (operand instanceof Expr.Constant) {
                return new Value.Data(Expr.binary(Operator.MAX, operand, Expr.negate(operand)));
            }
            Expr.Read once = resolver.temporary(name, term.position());
            return new Value.Data(Expr.binary(Operator.MAX, Expr.assign(once, operand), Expr.negate(once)));
        }
        List<Double> numbers = arguments.stream()
                .map(argument -> RealArithmetic.numberOf(resolver, argument))
                .filter(Objects::nonNull)
                .toList();
        Value known = numbers.size() == arguments.size() ? RealArithmetic.call(name, numbers) : null;
        return known != null ? known : resolver.inexact("the floating-point function " + name, arguments, term);
    }

    private Value function(Value.Callable declared, Term.Call term) {
        int count = declared.parameters().size();
        if (count != term.arguments().size()) {
            String cause = declared.routine().name() + " takes " + count + " arguments, not "
                    + term.arguments().size();
            throw term.fault(cause).as(InputException.Kind.DEFINITE);
        }
        List<Argument> arguments = arguments(declared, term);
        List<Type> types = arguments.stream().map(Argument::typeOfParameter).toList();
        if (types.equals(declared.parameters().stream()
                .map(parameter -> parameter.stored().type())
                .toList())) {
            return run(declared, arguments, term);
        }
        Value.Callable variant = declared.variants().apply(types);
        return run(variant, arguments(variant, term), term);
    }

    private List<Argument> arguments(Value.Callable function, Term.Call term) {
        List<Argument> arguments = new ArrayList<>();
        for (Value.Parameter parameter : function.parameters()) {
            Term argument = term.arguments().get(arguments.size());
            boolean written = parameter.byReference()
                    && function.effects().hasWritten(parameter.stored().owner());
            long termsBefore = resolver.context().termsSoFar();
            Value value = written
                    ? new AssignmentResolver(resolver).target(argument)
                    : parameter.byReference()
                            ? new ConditionalResolver(resolver).referenced(argument)
                            : resolver.value(argument);
            // The code for the argument's address is repeated for each further address space.
            long terms = resolver.context().termsSoFar() - termsBefore;
            resolver.countTerms(terms * Math.max(0, parameter.stored().lvalues().size() - 1), argument);
            arguments.add(new Argument(parameter, argument, value, written));
        }
        return arguments;
    }

    private Value run(Value.Callable function, List<Argument> arguments, Term.Call term) {
        resolver.effects().call(function.effects(), term.position());
        List<Expr> steps = new ArgumentBinder(resolver).pass(arguments);
        if (function.effects().readsState()) {
            resolver.effects().read(Value.Owner.STATE);
        }
        boolean writesState = function.effects().hasWritten(Value.Owner.STATE);
        if (writesState) {
            resolver.effects().write(Value.Owner.STATE, term.position());
        }
        boolean writes = writesState || arguments.stream().anyMatch(Argument::written);
        InputException steering = function.effects().steering();
        if (steering != null && writes) {
            resolver.effects().steer(steering);
        }
        boolean inexact = steering != null || function.result().type() instanceof Type.Inexact;
        if (writes || !inexact) {
            steps.add(new Expr.Call(function.routine()));
        }
        if (!inexact) {
            return result(function.result(), steps, term);
        }
        String what = steering == null ? function.result().describe() + " from" : "an inexact value in";
        return new Value.Inexact(
                what + " the function " + function.routine().name(),
                EvaluationEffects.forEffect(steps.toArray(Expr[]::new)));
    }

    private Value result(Value.Stored result, List<Expr> steps, Term term) {
        if (result.type() instanceof Type.Int type) {
            steps.add(result.cell());
            return new Value.Data(new Expr.Sequence(steps), type);
        }
        if (result.lvalues().isEmpty()) {
            Expr call = new Expr.Sequence(steps);
            return result.type() instanceof Type.Nothing
                    ? new Value.Effect(call)
                    : IndirectReferences.after(call, result, false);
        }
        // Another call may overwrite the returned record before it is used, so the caller copies it.
        Value.Stored kept = resolver.local(result.name(), result.type(), term);
        steps.add(AssignmentResolver.copy(kept, result));
        return IndirectReferences.after(new Expr.Sequence(steps), kept, false);
    }
}
