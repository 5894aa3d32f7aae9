package org.dcdd.model.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dcdd.model.Expr;
import org.dcdd.model.Operator;
import org.dcdd.model.Place;
import org.dcdd.model.source.InputException;
import org.dcdd.model.syntax.Term;

/** Resolves calls. The caller fills the function's own cells with the arguments, runs it, and reads its result. */
record Calls(Resolver resolver) {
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
        throw Resolver.mismatch(term.callee(), "a function", callee);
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
            throw term.position().fault("there is no process " + Value.Processes.nameOf(processes.name(), arguments));
        }
        return process;
    }

    private Value builtin(String name, Term.Call term) {
        List<Value> arguments = term.arguments().stream().map(resolver::value).toList();
        if (name.equals("abs") && arguments.size() == 1 && !Resolver.isInexact(arguments.get(0))) {
            Expr operand = resolver.integer(arguments.get(0), term.arguments().get(0));
            if (operand instanceof Expr.Constant) {
                return new Value.Data(Expr.binary(Operator.MAX, operand, Expr.negate(operand)));
            }
            Expr.Read once = Assignments.cell(temporary(term, name, Type.Int.ANY), Type.Int.ANY);
            return new Value.Data(Expr.binary(Operator.MAX, Expr.assign(once, operand), Expr.negate(once)));
        }
        return new Value.Inexact("the floating-point function " + name, null);
    }

    private Value.Stored temporary(Term term, String name, Type type) {
        return resolver.builder().local(new Term.Name(term.position(), name), type);
    }

    private Value function(Value.Callable function, Term.Call term) {
        List<Value.Parameter> parameters = function.parameters();
        if (parameters.size() != term.arguments().size()) {
            throw term.position()
                    .fault(function.routine().name() + " takes " + parameters.size() + " arguments, not "
                            + term.arguments().size());
        }
        resolver.effects().call(function.effects(), term.position());
        int writesBefore = resolver.effects().writes();
        List<Expr> steps = passArguments(function, term.arguments());
        steps.add(new Expr.Call(function.routine()));
        if (function.effects().readsState()) {
            resolver.effects().read(Value.Owner.STATE);
        }
        if (function.effects().hasWritten(Value.Owner.STATE)) {
            resolver.effects().write(Value.Owner.STATE, term.position());
        }
        boolean writes = resolver.effects().writes() > writesBefore;
        InputException steering = function.effects().steering();
        if (steering != null && writes) {
            resolver.effects().steer(steering);
        }
        if (steering != null || function.result().type() instanceof Type.Inexact) {
            return new Value.Inexact(
                    "the floating-point function " + function.routine().name(),
                    writes ? new Expr.Sequence(steps) : null);
        }
        return result(function.result(), steps, term);
    }

    private Value result(Value.Stored result, List<Expr> steps, Term term) {
        if (result.type() instanceof Type.Int type) {
            steps.add(Assignments.cell(result, type));
            return new Value.Data(new Expr.Sequence(steps), type);
        }
        if (result.places().isEmpty()) {
            return new Value.Effect(new Expr.Sequence(steps));
        }
        // Another call may come before this record is used, so it moves to cells that are the caller's own.
        Value.Stored kept = temporary(term, result.name(), result.type());
        steps.add(Assignments.copy(kept, result));
        return References.after(new Expr.Sequence(steps), kept, false);
    }

    /** An argument may call the same function, so then the ones before it wait in temporaries. */
    private List<Expr> passArguments(Value.Callable function, List<Term> arguments) {
        List<Expr> steps = new ArrayList<>();
        List<Expr> deferred = new ArrayList<>();
        int lastThatMayCall = IntStream.range(0, arguments.size())
                .filter(index -> mayCall(arguments.get(index)))
                .max()
                .orElse(0);
        for (int index = 0; index < arguments.size(); index++) {
            Value.Parameter parameter = function.parameters().get(index);
            boolean waits = index < lastThatMayCall;
            for (Pass pass : passes(function, parameter, arguments.get(index))) {
                if (waits && !pass.target().places().isEmpty()) {
                    Value.Stored waiting = temporary(
                            arguments.get(index),
                            pass.target().name(),
                            pass.target().type());
                    steps.add(pass.fill().apply(waiting));
                    deferred.add(
                            waiting.type() instanceof Type.Int type
                                    ? Expr.assign(
                                            Assignments.cell(pass.target(), type), Assignments.cell(waiting, type))
                                    : Assignments.copy(pass.target(), waiting));
                } else {
                    steps.add(pass.fill().apply(pass.target()));
                }
            }
        }
        steps.addAll(deferred);
        return steps;
    }

    private static boolean mayCall(Term term) {
        return !(term instanceof Term.Literal || term instanceof Term.Name);
    }

    /** Some cells of the function, and the code that fills them or a stand-in of their type. */
    private record Pass(Value.Stored target, Function<Value.Stored, Expr> fill) {}

    private List<Pass> passes(Value.Callable function, Value.Parameter parameter, Term argument) {
        Value.Stored formal = parameter.stored();
        if (!parameter.byReference() || formal.places().isEmpty()) {
            return List.of(new Pass(formal, target -> new Assignments(resolver).store(target, argument)));
        }
        boolean written = function.effects().hasWritten(formal.owner());
        long termsBefore = resolver.builder().termsSoFar();
        Value.Stored actual = referent(formal, argument, written);
        // Each further space has its own copy of the way to the argument.
        long terms = resolver.builder().termsSoFar() - termsBefore;
        resolver.builder().countTerms(terms * (formal.places().size() - 1), argument.position());
        List<Pass> passes = new ArrayList<>();
        formal.places().forEach((space, place) -> {
            Place pointer = ((Expr.Read) requireNonNull(place.origin())).place();
            Value.Stored cell = new Value.Stored(
                    formal.name(), Type.Int.ANY, Map.of(Type.Space.CELLS, pointer), formal.owner(), false);
            passes.add(new Pass(
                    cell,
                    target -> Expr.assign(
                            Assignments.cell(target, Type.Int.ANY), References.address(actual, space, written))));
        });
        return passes;
    }

    private Value.Stored referent(Value.Stored formal, Term argument, boolean written) {
        Value value = written ? new Assignments(resolver).target(argument) : resolver.value(argument);
        if (formal.readOnly() && formal.type() instanceof Type.Int type && value instanceof Value.Data) {
            Value.Stored copy = temporary(argument, formal.name(), type);
            return References.after(
                    Expr.assign(
                            Assignments.cell(copy, type), new Assignments(resolver).converted(type, value, argument)),
                    copy,
                    false);
        }
        if (value instanceof Value.Stored actual && References.fits(formal.type(), actual.type(), !formal.readOnly())) {
            return actual;
        }
        throw Resolver.mismatch(
                argument, "a variable with the type of the reference '" + formal.name() + "', range included,", value);
    }
}
