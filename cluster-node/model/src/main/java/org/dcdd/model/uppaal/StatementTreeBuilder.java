package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.grammar.UppaalParser;
import org.dcdd.model.syntax.StatementTerm;
import org.dcdd.model.syntax.Term;

/** Turns the statements of a function into syntax trees. */
record StatementTreeBuilder(DeclarationTreeBuilder syntax) {
    private static final StatementTerm NOTHING = new StatementTerm.Block(List.of());

    /** A condition, and the comma-separated expressions before it, which run before each test. */
    private record Test(List<Term> before, Term condition) {
        StatementTerm prepared(StatementTerm statement) {
            return before.isEmpty() ? statement : new StatementTerm.Block(List.of(run(before), statement));
        }

        StatementTerm loop(StatementTerm body, boolean bodyFirst) {
            StatementTerm round = before.isEmpty() ? body : new StatementTerm.Block(List.of(body, run(before)));
            StatementTerm loop = new StatementTerm.While(condition, round, bodyFirst);
            return bodyFirst ? loop : prepared(loop);
        }
    }

    StatementTerm block(UppaalParser.BlockContext block) {
        List<StatementTerm> statements = new ArrayList<>();
        for (UppaalParser.StatementContext statement : block.statement()) {
            if (statement instanceof UppaalParser.LocalContext local) {
                syntax.declaration(local.declaration())
                        .forEach(declaration -> statements.add(new StatementTerm.Declare(declaration)));
            } else {
                statements.add(statement(statement));
            }
        }
        return new StatementTerm.Block(statements);
    }

    private StatementTerm statement(UppaalParser.StatementContext statement) {
        UppaalTermBuilder terms = syntax.terms();
        if (statement instanceof UppaalParser.BlockStatementContext block) {
            return block(block.block());
        } else if (statement instanceof UppaalParser.RunContext run) {
            return run(terms.list(run.list()));
        } else if (statement instanceof UppaalParser.IfContext choice) {
            Test test = test(choice.list());
            StatementTerm then = statement(choice.statement(0));
            StatementTerm otherwise = choice.statement(1) == null ? NOTHING : statement(choice.statement(1));
            return test.prepared(new StatementTerm.If(test.condition(), then, otherwise));
        } else if (statement instanceof UppaalParser.WhileContext loop) {
            return test(loop.list()).loop(statement(loop.statement()), false);
        } else if (statement instanceof UppaalParser.DoWhileContext loop) {
            return test(loop.list()).loop(statement(loop.statement()), true);
        } else if (statement instanceof UppaalParser.ForEachContext loop) {
            return new StatementTerm.ForEach(syntax.binding(loop.binding()), statement(loop.statement()));
        } else if (statement instanceof UppaalParser.ForContext loop) {
            Test test = loop.test == null ? new Test(List.of(), new Term.Literal(terms.at(loop), 1)) : test(loop.test);
            StatementTerm round =
                    new StatementTerm.Block(List.of(statement(loop.statement()), run(terms.list(loop.step))));
            return new StatementTerm.Block(List.of(run(terms.list(loop.first)), test.loop(round, false)));
        } else if (statement instanceof UppaalParser.ReturnContext leave) {
            return new StatementTerm.Return(
                    terms.at(leave), leave.expression() == null ? null : terms.term(leave.expression()));
        } else if (statement instanceof UppaalParser.AssertContext assertion) {
            return new StatementTerm.Assert(terms.term(assertion.expression()));
        }
        throw terms.at(statement).fault("a declaration must stand directly in a block");
    }

    private Test test(UppaalParser.ListContext list) {
        List<Term> terms = syntax.terms().list(list);
        return new Test(terms.subList(0, terms.size() - 1), terms.get(terms.size() - 1));
    }

    private static StatementTerm run(List<Term> terms) {
        return new StatementTerm.Block(
                terms.stream().<StatementTerm>map(StatementTerm.Run::new).toList());
    }
}
