package org.dcdd.model.resolve;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.EvaluationEffects;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.StateAccess;
import org.dcdd.model.Statement;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.Term;

/**
 * Separates an update of a {@code meta} counter from the side effects in its index and its operand. Those run first, so
 * that the update {@link Expr.Assign#onlyCounts} and the counter can be left out of the state.
 */
record MetaCounters(TermResolver resolver, Position position) {
    /** Resolves a term that stands as a statement. */
    static Statement statementOf(Term term, TermResolver resolver) {
        return new MetaCounters(resolver, term.position()).statement(resolver.effect(term));
    }

    /** Turns an expression whose value is unused into statements, descending into its branches. */
    private Statement statement(Expr expression) {
        if (!EvaluationEffects.hasPart(expression, this::assignsMeta)) {
            return new Statement.Run(expression);
        } else if (expression instanceof Expr.Conditional choice) {
            return new Statement.If(choice.condition(), statement(choice.then()), statement(choice.otherwise()));
        } else if (expression instanceof Expr.Binary logical
                && logical.operator().isLogical()) {
            Expr goesOn = logical.operator() == Operator.AND ? logical.left() : Expr.not(logical.left());
            return new Statement.If(goesOn, statement(logical.right()), Statement.NOTHING);
        } else if (expression instanceof Expr.Sequence sequence
                && sequence.parts().stream().noneMatch(Expr.Call.class::isInstance)) {
            return new Statement.Block(
                    sequence.parts().stream().map(this::statement).toList());
        }
        return assignment(expression);
    }

    private boolean assignsMeta(Expr expression) {
        return expression instanceof Expr.Assign assign && resolver.context().isMeta(assign.place());
    }

    private Statement assignment(Expr expression) {
        if (!(expression instanceof Expr.Assign assign) || !assignsMeta(assign) || assign.onlyCounts()) {
            return new Statement.Run(expression);
        }
        if (assign.operator() != null) {
            return step(assign.target(), assign.operator(), assign.value());
        }
        if (assign.value() instanceof Expr.Binary sum
                && !sum.operator().isLogical()
                && sum.left().equals(assign.target())
                && !new StateAccess().with(sum).mayChangeWhatIsUsedBy(new StateAccess().with(assign.target()))
                && assign.place().isFixed()) {
            return step(assign.target(), sum.operator(), sum.right());
        }
        return new Statement.Run(expression);
    }

    private Statement step(Expr.Read counter, Operator operator, Expr operand) {
        List<Statement> statements = new ArrayList<>();
        Lvalue lvalue = counter.lvalue();
        List<Lvalue.Subscript> subscripts = lvalue.subscriptsWith(index -> computed(index, statements));
        Expr.Read target = new Expr.Read(
                new Lvalue(lvalue.name(), lvalue.storage(), null, lvalue.base(), subscripts), counter.range());
        Expr value = computed(operand, statements);
        statements.add(new Statement.Run(new Expr.Assign(target, operator, value, false)));
        return new Statement.Block(statements);
    }

    private Expr computed(Expr integer, List<Statement> statements) {
        if (integer instanceof Expr.Constant) {
            return integer;
        }
        Expr.Read temporary = resolver.temporary("an operand", position);
        statements.add(new Statement.Run(Expr.assign(temporary, integer)));
        return temporary;
    }
}
