package org.dcdd.model.tchecker;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.dcdd.model.grammar.TCheckerParser;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.BooleanChains;
import org.dcdd.model.syntax.ParserRunner;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;

/** Turns TChecker's formulas into terms. */
record TCheckerTermBuilder(Excerpt excerpt, Scope scope) {
    Term formula(TCheckerParser.FormulaContext formula) {
        return BooleanChains.join(
                Operator.AND, formula.atom().stream().map(this::atom).toList());
    }

    private Term atom(TCheckerParser.AtomContext atom) {
        if (atom.atom() != null) {
            return new Term.Not(at(atom.getStart()), atom(atom.atom()));
        }
        if (atom.relations.isEmpty()) {
            return atom.term(0) instanceof TCheckerParser.GroupContext group
                    ? formula(group.formula())
                    : term(atom.term(0));
        }
        List<Term> comparisons = new ArrayList<>();
        Term left = term(atom.term(0));
        for (int index = 0; index < atom.relations.size(); index++) {
            Token relation = atom.relations.get(index);
            if (atom.relations.size() > 1 && (index > 1 || !relation.getText().startsWith("<"))) {
                throw at(relation).fault("comparisons can be chained only as in a < b <= c");
            }
            Term right = term(atom.term(index + 1));
            comparisons.add(new Term.Binary(left.position(), Operator.of(relation.getText()), left, right));
            left = right;
        }
        return BooleanChains.join(Operator.AND, comparisons);
    }

    Term term(TCheckerParser.TermContext term) {
        Position position = at(term.getStart());
        if (term instanceof TCheckerParser.ReadContext read) {
            return variable(read.variable());
        } else if (term instanceof TCheckerParser.ChoiceContext choice) {
            return new Term.Conditional(
                    position, formula(choice.formula()), term(choice.term(0)), term(choice.term(1)));
        } else if (term instanceof TCheckerParser.GroupContext group) {
            TCheckerParser.AtomContext only = group.formula().atom(0);
            if (group.formula().atom().size() > 1 || only.term().size() != 1) {
                throw position.fault("a condition is not a number; write (if condition then 1 else 0)");
            }
            return term(only.term(0));
        } else if (term instanceof TCheckerParser.MinusContext minus
                && !(minus.term() instanceof TCheckerParser.NumberContext)) {
            return new Term.Binary(position, Operator.SUBTRACT, new Term.Literal(position, 0), term(minus.term()));
        } else if (term instanceof TCheckerParser.ArithmeticContext arithmetic) {
            return new Term.Binary(
                    position, Operator.of(arithmetic.op.getText()), term(arithmetic.term(0)), term(arithmetic.term(1)));
        }
        return ParserRunner.literal(position, term.getText());
    }

    Term variable(TCheckerParser.VariableContext variable) {
        Term.Name name = name(variable.ID().getSymbol());
        return variable.term() == null ? name : new Term.Index(name.position(), asArray(name), term(variable.term()));
    }

    /** A plain variable is also an array of one element. That view gets a name which no user can write. */
    private Term.Name asArray(Term.Name name) {
        if (scope.find(name.text()) instanceof Value.Stored stored && !(stored.type() instanceof Type.Array)) {
            Type array = new Type.Array(Type.Int.bounded(new Range(0, 0)), stored.type());
            Value view = new Value.Stored(stored.name(), array, stored.lvalues(), stored.owner(), false);
            scope.defineView(name.text() + "[]", name.text(), view);
            return new Term.Name(name.position(), name.text() + "[]");
        }
        return name;
    }

    Term.Name name(Token token) {
        return new Term.Name(at(token), token.getText());
    }

    private Position at(Token token) {
        return excerpt.at(token.getStartIndex());
    }
}
