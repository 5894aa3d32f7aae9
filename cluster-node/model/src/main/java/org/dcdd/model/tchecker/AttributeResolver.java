package org.dcdd.model.tchecker;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Statement;
import org.dcdd.model.grammar.TCheckerLexer;
import org.dcdd.model.grammar.TCheckerParser;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.TermResolver;
import org.dcdd.model.resolve.TypeCheckContext;
import org.dcdd.model.resolve.TypeResolver;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.ParserRunner;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;

/** Resolves the conditions and the statements in attributes. */
record AttributeResolver(TypeCheckContext context, Scope variables) {

    /** In TChecker, a size of 1 declares a plain variable. */
    static Type sized(Type element, int size, Position position) {
        Type.Int index = Type.Int.bounded(TypeResolver.firstValues(size, position));
        return size == 1 ? element : TypeResolver.array(index, element, position);
    }

    /** The conjunction of all values of one attribute. */
    Condition condition(List<Excerpt> values) {
        return Condition.all(values.stream()
                .filter(value -> !value.text().isBlank())
                .map(value -> context.diagnostics().attempt(() -> condition(value), Condition.always()))
                .toList());
    }

    private Condition condition(Excerpt value) {
        Scope scope = variables.inner();
        TCheckerParser.WholeFormulaContext tree =
                ParserRunner.parse(value, TCheckerLexer::new, TCheckerParser::new, TCheckerParser::wholeFormula);
        return TermResolver.forPure(context, scope, "a guard")
                .condition(new TCheckerTermBuilder(value, scope).formula(tree.formula()));
    }

    /** The statements of all values of one attribute, in order. They share their locals, which all start at zero. */
    List<Statement> update(List<Excerpt> values) {
        Scope scope = variables.inner();
        List<Statement> statements = new ArrayList<>();
        List<Statement> clearing = new ArrayList<>();
        for (Excerpt value : values) {
            if (!value.text().isBlank()) {
                context.diagnostics().attempt(() -> {
                    TCheckerParser.WholeProgramContext tree = ParserRunner.parse(
                            value, TCheckerLexer::new, TCheckerParser::new, TCheckerParser::wholeProgram);
                    statements.add(new Body(value, context, scope, clearing).sequence(tree.sequence()));
                });
            }
        }
        statements.addAll(0, clearing);
        return statements;
    }

    /** @param clearing receives the statements that set the locals to zero */
    private record Body(TCheckerTermBuilder terms, TermResolver resolver, List<Statement> clearing) {
        Body(Excerpt excerpt, TypeCheckContext context, Scope scope, List<Statement> clearing) {
            this(new TCheckerTermBuilder(excerpt, scope), TermResolver.forUpdate(context, scope), clearing);
        }

        Statement sequence(TCheckerParser.SequenceContext sequence) {
            return new Statement.Block(
                    sequence.statement().stream().map(this::statement).toList());
        }

        private Statement statement(TCheckerParser.StatementContext statement) {
            if (statement instanceof TCheckerParser.IfContext choice) {
                Expr condition = resolver.integer(terms.formula(choice.formula()));
                Statement then = sequence(choice.sequence(0));
                return new Statement.If(
                        condition, then, choice.sequence(1) == null ? Statement.NOTHING : sequence(choice.sequence(1)));
            }
            if (statement instanceof TCheckerParser.WhileContext loop) {
                Expr condition = resolver.integer(terms.formula(loop.formula()));
                Body inner = new Body(
                        terms.excerpt(), resolver.context(), resolver.scope().inner(), clearing);
                return new Statement.While(condition, inner.sequence(loop.sequence()), false);
            }
            if (statement instanceof TCheckerParser.LocalContext local) {
                return local(local);
            }
            if (statement instanceof TCheckerParser.AssignmentContext assignment) {
                return assign(terms.variable(assignment.variable()), assignment.term());
            }
            return Statement.NOTHING;
        }

        private Statement assign(Term target, TCheckerParser.TermContext value) {
            return new Statement.Run(
                    resolver.effect(new Term.Assign(target.position(), target, null, terms.term(value), false)));
        }

        private Statement local(TCheckerParser.LocalContext local) {
            Term.Name name = terms.name(local.ID().getSymbol());
            if (resolver.scope().find(name.text()) != null) {
                throw name.fault("'" + name.text() + "' is already declared");
            }
            int size = local.size == null ? 1 : resolver.constant(terms.term(local.size), "an array's size");
            Type type = sized(Type.Int.ANY, size, name.position());
            Value.Stored stored = resolver.context().local(name, type);
            resolver.scope().declare(name, stored);
            Lvalue zeros = resolver.context().local(name, type).lvalue(Type.Space.CELLS);
            Statement clear = new Statement.Run(new Expr.Copy(stored.lvalue(Type.Space.CELLS), zeros, type.ranges()));
            clearing.add(clear);
            return local.value == null ? clear : assign(name, local.value);
        }
    }
}
