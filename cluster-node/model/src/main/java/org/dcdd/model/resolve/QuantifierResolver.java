package org.dcdd.model.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.Expr;
import org.dcdd.model.Operator;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.RealExpr;
import org.dcdd.model.typed.Type;
import org.jspecify.annotations.Nullable;

/**
 * Resolves {@code forall}, {@code exists} and {@code sum}. Over integers they become loops. Over clock constraints, or
 * where the bound name must be a constant, the body is resolved once for each value.
 */
record QuantifierResolver(TermResolver resolver) {

    Value quantified(Term.Quantified term) {
        Type.Int domain = resolver.domain(term.binding());
        Value loop = asLoop(term, domain);
        return loop != null ? loop : unrolled(term, domain);
    }

    private @Nullable Value asLoop(Term.Quantified term, Type.Int domain) {
        Value.Stored variable = resolver.context().local(term.binding().name(), domain);
        Scope scope = resolver.scope().inner();
        scope.declare(term.binding().name(), variable.asReadOnly());
        Value body;
        try {
            body = body(term, scope);
        } catch (InputException fault) {
            if (fault.kind() == InputException.Kind.NOT_CONSTANT) {
                return null;
            }
            throw fault;
        }
        int cell = variable.lvalue(Type.Space.CELLS).base();
        RealExprRecorder recorder = resolver.recorder();
        if (recorder != null) {
            recorder.put(
                    term, new RealExpr.Quantified(term.operator(), cell, domain.range(), recorder.of(term.body())));
        }
        if (body.isInexact()) {
            return new Value.Inexact(body.describe());
        }
        if (body.holdsClock() && term.operator() == Operator.ADD) {
            return new Value.Inexact("a sum of clocks");
        }
        if (body instanceof Value.Formula && term.operator() != Operator.ADD) {
            return null;
        }

        return new Value.Data(
                new Expr.Quantified(term.operator(), cell, domain.range(), resolver.integer(body, term.body())));
    }

    private Value unrolled(Term.Quantified term, Type.Int domain) {
        long size = domain.range().size();
        LoadingLimit.QUANTIFIED_VALUES.check(size * Math.max(1, resolver.scope().unrolledCopies()), term.position());
        List<Value> bodies = new ArrayList<>();
        List<RealExpr> recorded = new ArrayList<>();
        RealExprRecorder recorder = resolver.recorder();
        domain.range().values().forEach(value -> {
            Scope scope = resolver.scope().unrolled(size);
            scope.declare(term.binding().name(), new Value.Data(new Expr.Constant(value), domain));
            bodies.add(body(term, scope));
            if (recorder != null) {
                recorded.add(recorder.of(term.body()));
            }
        });
        if (recorder != null) {
            recorder.put(term, new RealExpr.Operation(term.operator(), List.copyOf(recorded)));
        }
        if (term.operator() == Operator.ADD) {
            Stream<Expr> summands = bodies.stream().map(body -> resolver.integer(body, term.body()));
            return new Value.Data(Expr.join(Operator.ADD, summands.toList()));
        }
        return new OperatorResolver(resolver)
                .connect(term.operator(), bodies, Collections.nCopies(bodies.size(), term.body()), term);
    }

    private Value body(Term.Quantified term, Scope scope) {
        int writesBefore = resolver.effects().writes();
        Value body = resolver.in(scope).value(term.body());
        if (resolver.effects().writes() > writesBefore) {
            throw term.body().fault("the body of a quantifier must be free of side effects");
        }
        return body;
    }
}
