package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.grammar.UppaalParser;
import org.dcdd.model.syntax.Command;
import org.dcdd.model.syntax.Term;
import org.jspecify.annotations.Nullable;

/** Turns the statements of a function into commands. */
record Commands(Syntax syntax) {
    private static final Command NOTHING = new Command.Block(List.of());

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
            return run(run.list());
        } else if (statement instanceof UppaalParser.IfContext choice) {
            return new Command.If(
                    terms.term(choice.expression()),
                    command(choice.statement(0)),
                    choice.statement(1) == null ? NOTHING : command(choice.statement(1)));
        } else if (statement instanceof UppaalParser.WhileContext loop) {
            return new Command.While(terms.term(loop.expression()), command(loop.statement()), false);
        } else if (statement instanceof UppaalParser.DoWhileContext loop) {
            return new Command.While(terms.term(loop.expression()), command(loop.statement()), true);
        } else if (statement instanceof UppaalParser.ForEachContext loop) {
            return new Command.ForEach(syntax.binding(loop.binding()), command(loop.statement()));
        } else if (statement instanceof UppaalParser.ForContext loop) {
            Term test = loop.expression() == null ? new Term.Literal(terms.at(loop), 1) : terms.term(loop.expression());
            Command round = new Command.Block(List.of(command(loop.statement()), run(loop.step)));
            return new Command.Block(List.of(run(loop.first), new Command.While(test, round, false)));
        } else if (statement instanceof UppaalParser.ReturnContext leave) {
            return new Command.Return(
                    terms.at(leave), leave.expression() == null ? null : terms.term(leave.expression()));
        } else if (statement instanceof UppaalParser.AssertContext assertion) {
            return new Command.Assert(terms.term(assertion.expression()));
        }
        throw terms.at(statement).fault("a declaration must stand directly in a block");
    }

    private Command run(UppaalParser.@Nullable ListContext list) {
        return new Command.Block(syntax.terms().list(list).stream()
                .<Command>map(Command.Run::new)
                .toList());
    }
}
