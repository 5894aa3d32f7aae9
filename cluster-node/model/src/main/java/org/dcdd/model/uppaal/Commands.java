package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.grammar.UppaalParser;
import org.dcdd.model.syntax.Command;
import org.dcdd.model.syntax.Term;

/** Turns the statements of a function into commands. */
record Commands(Syntax syntax) {
    private static final Command NOTHING = new Command.Block(List.of());

    /** A condition, and the expressions that stand before it with commas between. They run before each test. */
    private record Test(List<Term> before, Term condition) {
        Command prepared(Command command) {
            return before.isEmpty() ? command : new Command.Block(List.of(run(before), command));
        }

        Command loop(Command body, boolean bodyFirst) {
            Command round = before.isEmpty() ? body : new Command.Block(List.of(body, run(before)));
            Command loop = new Command.While(condition, round, bodyFirst);
            return bodyFirst ? loop : prepared(loop);
        }
    }

    Command block(UppaalParser.BlockContext block) {
        List<Command> commands = new ArrayList<>();
        for (UppaalParser.StatementContext statement : block.statement()) {
            if (statement instanceof UppaalParser.LocalContext local) {
                syntax.declaration(local.declaration())
                        .forEach(declaration -> commands.add(new Command.Declare(declaration)));
            } else {
                commands.add(command(statement));
            }
        }
        return new Command.Block(commands);
    }

    private Command command(UppaalParser.StatementContext statement) {
        Terms terms = syntax.terms();
        if (statement instanceof UppaalParser.BlockStatementContext block) {
            return block(block.block());
        } else if (statement instanceof UppaalParser.RunContext run) {
            return run(terms.list(run.list()));
        } else if (statement instanceof UppaalParser.IfContext choice) {
            Test test = test(choice.list());
            return test.prepared(new Command.If(
                    test.condition(),
                    command(choice.statement(0)),
                    choice.statement(1) == null ? NOTHING : command(choice.statement(1))));
        } else if (statement instanceof UppaalParser.WhileContext loop) {
            return test(loop.list()).loop(command(loop.statement()), false);
        } else if (statement instanceof UppaalParser.DoWhileContext loop) {
            return test(loop.list()).loop(command(loop.statement()), true);
        } else if (statement instanceof UppaalParser.ForEachContext loop) {
            return new Command.ForEach(syntax.binding(loop.binding()), command(loop.statement()));
        } else if (statement instanceof UppaalParser.ForContext loop) {
            Test test = loop.test == null ? new Test(List.of(), new Term.Literal(terms.at(loop), 1)) : test(loop.test);
            Command round = new Command.Block(List.of(command(loop.statement()), run(terms.list(loop.step))));
            return new Command.Block(List.of(run(terms.list(loop.first)), test.loop(round, false)));
        } else if (statement instanceof UppaalParser.ReturnContext leave) {
            return new Command.Return(
                    terms.at(leave), leave.expression() == null ? null : terms.term(leave.expression()));
        } else if (statement instanceof UppaalParser.AssertContext assertion) {
            return new Command.Assert(terms.term(assertion.expression()));
        }
        throw terms.at(statement).fault("a declaration must stand directly in a block");
    }

    private Test test(UppaalParser.ListContext list) {
        List<Term> terms = syntax.terms().list(list);
        return new Test(terms.subList(0, terms.size() - 1), terms.get(terms.size() - 1));
    }

    private static Command run(List<Term> terms) {
        return new Command.Block(terms.stream().<Command>map(Command.Run::new).toList());
    }
}
