package org.dcdd.model.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;

/** Generates the code that passes a call's arguments, evaluating each once and from the left. */
record ArgumentBinder(TermResolver resolver) {
    /**
     * The argument that a call passes for one parameter.
     *
     * @param written whether the function writes to the argument, through a reference
     */
    record Argument(Value.Parameter parameter, Term term, Value value, boolean written) {
        Value.Stored formal() {
            return parameter.stored();
        }

        /** The type that the parameter has in this call: see {@link Type#asExactAs}. */
        Type typeOfParameter() {
            Type declared = formal().type();
            Type given = value instanceof Value.Stored stored
                    ? stored.type()
                    : value instanceof Value.Data data ? data.type() : declared;
            Type adapted = declared.asExactAs(given);
            return parameter.byReference() || !adapted.holdsClocksOrChannels() ? adapted : declared;
        }
    }

    /** A parameter's cells, and a generator of the code that fills them or a temporary of the same type. */
    private record Pass(Value.Stored target, Function<Value.Stored, Expr> fill) {}

    /**
     * The code that fills the parameters. An argument may call the same function, so earlier ones go via temporaries.
     */
    List<Expr> pass(List<Argument> arguments) {
        List<Expr> steps = new ArrayList<>();
        List<Expr> deferred = new ArrayList<>();
        int lastThatMayCall = IntStream.range(0, arguments.size())
                .filter(index -> mayCall(arguments.get(index).term()))
                .max()
                .orElse(0);
        for (int index = 0; index < arguments.size(); index++) {
            Argument argument = arguments.get(index);
            for (Pass pass : passes(argument)) {
                Value.Stored target = pass.target();
                if (index < lastThatMayCall && !target.lvalues().isEmpty()) {
                    Value.Stored saved = resolver.local(target.name(), target.type(), argument.term());
                    steps.add(pass.fill().apply(saved));
                    deferred.add(
                            saved.type() instanceof Type.Int
                                    ? Expr.assign(target.cell(), saved.cell())
                                    : AssignmentResolver.copy(target, saved));
                } else {
                    Expr fill = pass.fill().apply(target);
                    // Analyses take every assignment that stands directly beside a call to fill a parameter.
                    steps.add(target.lvalues().isEmpty() ? new Expr.Sequence(List.of(fill)) : fill);
                }
            }
        }
        steps.addAll(deferred);
        return steps;
    }

    private static boolean mayCall(Term term) {
        return !(term instanceof Term.Literal || term instanceof Term.Name);
    }

    private List<Pass> passes(Argument argument) {
        Value.Stored formal = argument.formal();
        if (!argument.parameter().byReference() || (formal.lvalues().isEmpty() && formal.readOnly())) {
            return List.of(new Pass(
                    formal,
                    target -> new AssignmentResolver(resolver).store(target, argument.value(), argument.term())));
        }
        Value.Stored actual = SharedIndices.evaluatedOnce(
                referent(argument),
                () -> resolver.temporary("an index", argument.term().position()));
        if (formal.lvalues().isEmpty()) {
            return List.of(new Pass(formal, target -> actual.addressCode()));
        }
        List<Pass> passes = new ArrayList<>();
        formal.lvalues().forEach((space, lvalue) -> {
            Lvalue pointer = ((Expr.Read) requireNonNull(lvalue.origin())).lvalue();
            Value.Stored cell = new Value.Stored(
                    formal.name(), Type.Int.ANY, Map.of(Type.Space.CELLS, pointer), formal.owner(), false);
            Expr address = IndirectReferences.address(actual, space, argument.written());
            passes.add(new Pass(cell, target -> Expr.assign(target.cell(), address)));
        });
        return passes;
    }

    private Value.Stored referent(Argument argument) {
        Value.Stored formal = argument.formal();
        Value value = argument.value();
        if (formal.type() instanceof Type.Int type
                && value instanceof Value.Data
                && (formal.readOnly() || type.equals(Type.Int.TEXT))) {
            Value.Stored copy = resolver.local(formal.name(), type, argument.term());
            return IndirectReferences.after(
                    new AssignmentResolver(resolver).store(copy, value, argument.term()), copy, false);
        }
        if (value instanceof Value.Stored actual && formal.type().matches(actual.type(), !formal.readOnly())) {
            return actual;
        }
        if (formal.lvalues().isEmpty() && value.isInexact()) {
            return formal.reachedBy(() -> resolver.effect(value, argument.term()));
        }
        throw TermResolver.mismatch(
                argument.term(),
                "a variable with the type of the reference '" + formal.name() + "', range included,",
                value);
    }
}
