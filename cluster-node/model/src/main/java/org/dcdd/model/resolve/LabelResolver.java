package org.dcdd.model.resolve;

import java.util.List;
import java.util.stream.Stream;
import org.dcdd.model.Condition;
import org.dcdd.model.Operator;
import org.dcdd.model.Statement;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.RealExpr;
import org.dcdd.model.typed.TypedProcess;
import org.jspecify.annotations.Nullable;

/** Checks the labels of a UPPAAL location or edge, and keeps their doubles and rates. */
public record LabelResolver(TypeCheckContext context, Scope scope) {
    /** See {@link TypedProcess.Location}. */
    public record Invariant(Condition condition, List<RealExpr> clockRates) {
        public static final Invariant NONE = new Invariant(Condition.always(), List.of());
    }

    public Invariant invariant(Term term) {
        RealExprRecorder recorder = hasRate(term) ? new RealExprRecorder() : null;
        SideEffects effects = SideEffects.forbidden("an invariant");
        Condition condition =
                new TermResolver(context, scope, effects, TermResolver.Role.INVARIANT, recorder).condition(term);
        Stream<RealExpr> rates = recorder == null ? Stream.empty() : RealExprRecorder.rateConjuncts(recorder.of(term));
        return new Invariant(condition, rates.toList());
    }

    private static boolean hasRate(Term term) {
        if (term instanceof Term.Binary binary) {
            return hasRate(binary.left()) || hasRate(binary.right());
        } else if (term instanceof Term.Conditional choice) {
            return hasRate(choice.then()) || hasRate(choice.otherwise());
        }
        return term instanceof Term.Quantified quantified ? hasRate(quantified.body()) : term instanceof Term.Rate;
    }

    public TypedProcess.Update update(Term term) {
        if (term instanceof Term.Binary binary && binary.operator() == Operator.EQUAL) {
            context.warn(term.position(), "this update compares and changes nothing; an assignment is written '='");
        }
        RealExprRecorder recorder = context.hasInexactVariables() ? new RealExprRecorder() : null;
        TermResolver resolver = TermResolver.forUpdate(context, scope).recordingIn(recorder);
        Statement exact = MetaCounters.statementOf(term, resolver);
        return new TypedProcess.Update(exact, recorder == null || recorder.reals() == 0 ? null : recorder.of(term));
    }

    /**
     * An exponential rate or a branch weight. Exact checking needs neither, so a faulty one is null, with a warning.
     */
    public @Nullable RealExpr stochastic(@Nullable Term term, String description) {
        return term == null ? null : context.optional(() -> number(term, description), description);
    }

    private RealExpr number(Term term, String description) {
        RealExprRecorder recorder = new RealExprRecorder();
        TermResolver resolver =
                TermResolver.forPure(context, scope, description).recordingIn(recorder);
        Value value = resolver.value(term);
        return value.isInexact() || value.holdsClock()
                ? recorder.of(term)
                : new RealExpr.Discrete(resolver.integer(value, term));
    }
}
