package org.dcdd.model.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dcdd.model.Expr;
import org.dcdd.model.Routine;
import org.dcdd.model.Statement;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.StatementTerm;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;
import org.jspecify.annotations.Nullable;

/** Resolves the body of one function. */
final class FunctionResolver {
    private static final int TERMS_OF_AN_ASSIGNMENT = 3;

    private final TypeCheckContext context;
    private final SideEffects effects = SideEffects.ofFunction();
    private final Value.Stored result;
    private final Position position;
    /** Whether a faulty statement is reported and skipped. Otherwise the fault propagates to the call. */
    private final boolean recovers;

    /** The number of returns so far. An {@code if} that holds one affects the result even if it writes nothing. */
    private int returns;

    private FunctionResolver(TypeCheckContext context, Value.Stored result, Position position, boolean recovers) {
        this.recovers = recovers;
        this.context = context;
        this.position = position;
        this.result = result;
    }

    /** Resolves a function as it is declared. A variant is resolved for each list of parameter types that calls need. */
    static Value.Callable resolve(TypeCheckContext context, Scope outer, Declaration.Function function) {
        return resolve(context, outer.soFar(), function, null, new HashMap<>());
    }

    /** @param adapted the types of the parameters, or null for those that are declared */
    private static Value.Callable resolve(
            TypeCheckContext context,
            Scope outer,
            Declaration.Function function,
            @Nullable List<Type> adapted,
            Map<List<Type>, Value.Callable> variants) {
        TypeResolver types = new TypeResolver(TermResolver.forPure(context, outer, "a declaration"));
        Type declaredResult = types.resolve(function.result()).type();
        Type type = declaredResult.equals(Type.Inexact.STRING) ? Type.Int.TEXT : declaredResult;
        Term.Name name = function.name();
        if (type instanceof Type.Array || type.holdsClocksOrChannels()) {
            throw function.result().position().fault("a function cannot return " + type.describe());
        }
        if (!(type instanceof Type.Nothing) && !endsInReturn(function.body())) {
            throw name.fault("the function " + name.text() + " must end in a return");
        }
        Value.Stored result = context.local(new Term.Name(name.position(), "the result of " + name.text()), type);
        FunctionResolver body = new FunctionResolver(context, result, name.position(), adapted == null);
        Scope self = outer.inner();
        self.define(
                name.text(), new Value.Unusable("the function that is being defined, and recursion is not allowed"));
        Scope scope = self.inner();
        List<Value.Parameter> parameters = new ArrayList<>();
        for (Declaration.Parameter parameter : function.parameters()) {
            Value.TypeName declared = types.of(parameter.variable());
            Type taken = adapted == null ? declared.type() : adapted.get(parameters.size());
            Value.Parameter resolved = body.parameter(parameter, new Value.TypeName(taken, declared.constant(), false));
            scope.declare(parameter.variable().name(), resolved.stored());
            parameters.add(resolved);
        }
        Routine routine = new Routine(name.text(), body.statement(function.body(), scope));
        Function<List<Type>, Value.Callable> variant = wanted ->
                variants.computeIfAbsent(wanted, unused -> resolve(context, outer, function, wanted, variants));
        return new Value.Callable(routine, parameters, result, body.effects, variant);
    }

    private static boolean endsInReturn(StatementTerm term) {
        if (term instanceof StatementTerm.Block block) {
            return block.statements().stream().anyMatch(FunctionResolver::endsInReturn);
        }
        if (term instanceof StatementTerm.If choice) {
            return endsInReturn(choice.then()) && endsInReturn(choice.otherwise());
        }
        if (term instanceof StatementTerm.While loop) {
            return (loop.bodyFirst() && endsInReturn(loop.body()))
                    || (loop.condition() instanceof Term.Literal literal && literal.value() != 0);
        }
        return term instanceof StatementTerm.Return;
    }

    private Value.Parameter parameter(Declaration.Parameter parameter, Value.TypeName type) {
        Term.Name name = parameter.variable().name();
        if (!parameter.byReference()) {
            Value.Stored copy = local(name, type.type());
            return new Value.Parameter(type.constant() ? copy.asReadOnly() : copy, false);
        }
        Value.Owner owner =
                new Value.Owner(Value.Owner.Kind.REFERENCE, context.scratch().size());
        Function<Type.Space, Expr> pointer =
                space -> context.local(name, Type.Int.ANY).cell();
        Value.Stored referent = IndirectReferences.through(name.text(), type.type(), owner, type.constant(), pointer);
        return new Value.Parameter(referent, true);
    }

    private Value.Stored local(Term.Name name, Type type) {
        if (type.holdsClocksOrChannels()) {
            throw name.fault("in a function, a clock or a channel can only be a reference parameter");
        }
        return context.local(name, type);
    }

    private Statement statement(StatementTerm term, Scope scope) {
        context.countTerms(1, position);
        TermResolver resolver = new TermResolver(context, scope, effects, TermResolver.Role.MODEL);
        if (term instanceof StatementTerm.Block block) {
            Scope inner = scope.inner();
            return new Statement.Block(block.statements().stream()
                    .map(part -> recovers
                            ? context.diagnostics().attempt(() -> statement(part, inner), Statement.NOTHING)
                            : statement(part, inner))
                    .toList());
        } else if (term instanceof StatementTerm.Declare declare) {
            return declare(declare.declaration(), resolver);
        } else if (term instanceof StatementTerm.Run run) {
            return MetaCounters.statementOf(run.expression(), resolver);
        } else if (term instanceof StatementTerm.If choice) {
            return choice(choice, resolver);
        } else if (term instanceof StatementTerm.While loop) {
            return loop(loop, resolver);
        } else if (term instanceof StatementTerm.ForEach loop) {
            Type.Int domain = resolver.domain(loop.binding());
            Value.Stored variable = context.local(loop.binding().name(), domain);
            Scope inner = scope.inner();
            inner.declare(loop.binding().name(), variable.asReadOnly());
            return new Statement.ForEach(
                    variable.lvalue(Type.Space.CELLS).base(), domain.range(), statement(loop.body(), inner));
        } else if (term instanceof StatementTerm.Assert assertion) {
            Term condition = assertion.condition();
            Value test = test(condition, resolver);
            return test.isInexact()
                    ? new Statement.Run(resolver.effect(test, condition))
                    : new Statement.Assert(resolver.integer(test, condition), condition.position());
        }
        return returnStatement((StatementTerm.Return) term, resolver);
    }

    /** Resolves a condition. A clock constraint here counts as inexact: allowed while nothing exact depends on it. */
    private static Value test(Term condition, TermResolver resolver) {
        Value value = resolver.value(condition);
        return value instanceof Value.Formula ? new Value.Inexact("a clock constraint in a function") : value;
    }

    private Statement loop(StatementTerm.While loop, TermResolver resolver) {
        int before = effects.writes() + returns;
        Value test = test(loop.condition(), resolver);
        Statement body = statement(loop.body(), resolver.scope());
        return test.isInexact() && effects.writes() + returns == before
                ? Statement.NOTHING
                : new Statement.While(resolver.integer(test, loop.condition()), body, loop.bodyFirst());
    }

    private Statement choice(StatementTerm.If choice, TermResolver resolver) {
        Value test = test(choice.condition(), resolver);
        int before = effects.writes() + returns;
        Statement then = statement(choice.then(), resolver.scope());
        Statement otherwise = statement(choice.otherwise(), resolver.scope());

        if (test.isInexact() && effects.writes() + returns == before) {
            return new Statement.Run(resolver.effect(test, choice.condition()));
        }
        return new Statement.If(resolver.integer(test, choice.condition()), then, otherwise);
    }

    private Statement returnStatement(StatementTerm.Return term, TermResolver resolver) {
        returns++;
        Term value = term.value();
        if ((value == null) != (result.type() instanceof Type.Nothing)) {
            throw term.position()
                    .fault(value == null ? "this function must return a value" : "a void function returns no value");
        }
        if (value == null) {
            return new Statement.Return();
        }
        Expr store = new AssignmentResolver(resolver).store(result, resolver.value(value), value);
        return new Statement.Block(List.of(new Statement.Run(store), new Statement.Return()));
    }

    private Statement declare(Declaration declaration, TermResolver resolver) {
        List<Expr> setUp = new ArrayList<>();
        if (declaration instanceof Declaration.Typedef typedef) {
            resolver.scope().declare(typedef.named().name(), () -> new TypeResolver(resolver).of(typedef.named()));
        } else {
            Declaration.Variable variable = (Declaration.Variable) declaration;
            resolver.scope().declare(variable.name(), () -> variable(variable, resolver, setUp));
        }
        return new Statement.Block(
                setUp.stream().<Statement>map(Statement.Run::new).toList());
    }

    private Value variable(Declaration.Variable variable, TermResolver resolver, List<Expr> setUp) {
        Value.TypeName type = new TypeResolver(resolver).of(variable);
        Value.Stored local = local(variable.name(), type.type());
        Term initialiser = variable.initialiser();
        if (initialiser != null && !(initialiser instanceof Term.Braces)) {
            Value value = resolver.value(initialiser);
            Double number = RealArithmetic.numberOf(resolver, value);
            if (type.constant() && type.type().equals(Type.Inexact.DOUBLE) && number != null) {
                return new Value.Real(number);
            }
            Expr store = new AssignmentResolver(resolver).store(local, value, initialiser);
            if (type.constant()
                    && type.type() instanceof Type.Int integer
                    && store instanceof Expr.Assign assign
                    && assign.value() instanceof Expr.Constant known
                    && integer.range().contains(known.value())) {
                return new Value.Data(known, integer);
            }
            setUp.add(store);
        } else {
            context.countTerms((long) TERMS_OF_AN_ASSIGNMENT * type.type().size(Type.Space.CELLS), variable.position());
            if (initialiser != null) {
                setUp.addAll(new InitialiserResolver(resolver).stores(local, initialiser));
            } else {
                int[] values = TypeCheckContext.defaultValues(type.type());
                for (int cell = 0; cell < values.length; cell++) {
                    setUp.add(InitialiserResolver.store(local, cell, new Expr.Constant(values[cell])));
                }
            }
        }
        return type.constant() ? local.asReadOnly() : local;
    }
}
