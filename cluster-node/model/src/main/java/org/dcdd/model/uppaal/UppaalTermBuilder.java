package org.dcdd.model.uppaal;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.dcdd.model.Operator;
import org.dcdd.model.grammar.UppaalLexer;
import org.dcdd.model.grammar.UppaalParser;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.dcdd.model.syntax.BooleanChains;
import org.dcdd.model.syntax.ParserRunner;
import org.dcdd.model.syntax.TemplateGraph;
import org.dcdd.model.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Turns ANTLR's parse trees of UPPAAL expressions into syntax trees ({@link Term}).
 *
 * @param dottedNames whether {@code a.b} is one name, as in a query about a TChecker model
 */
record UppaalTermBuilder(Excerpt excerpt, Dialect dialect, boolean dottedNames) {
    <T extends ParserRuleContext> T parse(Function<UppaalParser, T> rule) {
        return ParserRunner.parse(excerpt, UppaalLexer::new, UppaalParser::new, rule);
    }

    Position at(ParserRuleContext context) {
        return excerpt.at(context.getStart().getStartIndex());
    }

    /** The source text of a node, without comments; empty for null. */
    String text(@Nullable ParserRuleContext context) {
        if (context == null) {
            return "";
        }
        int end = context.getStop().getStopIndex() + 1;
        return CommentScanner.blanked(
                excerpt.text().substring(context.getStart().getStartIndex(), end));
    }

    Term.Name name(ParserRuleContext name) {
        return new Term.Name(at(name), name.getText());
    }

    List<Term> list(UppaalParser.@Nullable ListContext list) {
        return list == null
                ? List.of()
                : list.expression().stream().map(this::term).toList();
    }

    /** A guard or an invariant. Release 3 joins its parts by commas. */
    Term conjunction(UppaalParser.ListContext list) {
        dialect.noteOldSyntaxIf(list.expression().size() > 1);
        return BooleanChains.join(Operator.AND, list(list));
    }

    /** Reads a rate or a weight, which has no say in the dialect and whose faults must not stop the reading. */
    Term optional(Function<UppaalTermBuilder, Term> reader) {
        try {
            return reader.apply(new UppaalTermBuilder(excerpt, new Dialect(), dottedNames));
        } catch (InputException fault) {
            return new Term.Unreadable(fault.faults().get(0).position(), fault);
        }
    }

    /** An exponential rate, from its one expression or from the two of {@code r : q}, which is a real quotient. */
    Term exponentialRate(List<UppaalParser.ExpressionContext> parts) {
        Term rate = term(parts.get(0));
        Position at = rate.position();
        Term real = new Term.Binary(at, Operator.MULTIPLY, new Term.Real(at, 1), rate);
        return parts.size() == 1 ? rate : new Term.Binary(at, Operator.DIVIDE, real, term(parts.get(1)));
    }

    Term term(UppaalParser.ExpressionContext expression) {
        Position position = at(expression);
        if (expression instanceof UppaalParser.VariableContext variable) {
            return name(variable);
        } else if (expression instanceof UppaalParser.NumberContext) {
            return ParserRunner.literal(position, expression.getText());
        } else if (expression instanceof UppaalParser.BinaryContext binary) {
            return binary(position, binary);
        } else if (expression instanceof UppaalParser.GroupContext group) {
            return term(group.expression());
        } else if (expression instanceof UppaalParser.IndexContext index) {
            return new Term.Index(position, term(index.expression(0)), term(index.expression(1)));
        } else if (expression instanceof UppaalParser.MemberContext member) {
            return member(term(member.expression()), name(member.name() != null ? member.name() : member.keyword()));
        } else if (expression instanceof UppaalParser.CallContext call) {
            return new Term.Call(position, term(call.expression()), list(call.list()));
        } else if (expression instanceof UppaalParser.ChoiceOrAssignmentContext either) {
            return choiceOrAssignment(position, either);
        } else if (expression instanceof UppaalParser.PrefixContext prefix) {
            return prefix(position, prefix);
        } else if (expression instanceof UppaalParser.PostfixContext postfix) {
            return step(position, postfix.op.getText(), term(postfix.expression()), true);
        } else if (expression instanceof UppaalParser.QuantifiedContext quantified) {
            Operator operator = Map.of("forall", Operator.AND, "exists", Operator.OR)
                    .getOrDefault(quantified.op.getText(), Operator.ADD);
            Term.Binding binding = new DeclarationTreeBuilder(this).binding(quantified.binding());
            return new Term.Quantified(position, operator, binding, term(quantified.expression()));
        } else if (expression instanceof UppaalParser.RateContext rate) {
            return new Term.Rate(position, term(rate.expression()));
        } else if (expression instanceof UppaalParser.TruthContext) {
            return new Term.Literal(position, expression.getText().equals("true") ? 1 : 0);
        }
        String text = expression.getText();
        return text.startsWith("\"")
                ? new Term.Text(position, text)
                : new Term.Real(position, Double.parseDouble(text));
    }

    private Term member(Term owner, Term.Name name) {
        if (dottedNames && owner instanceof Term.Name first) {
            return new Term.Name(first.position(), first.text() + "." + name.text());
        }
        return new Term.Member(owner.position(), owner, name);
    }

    private Term binary(Position position, UppaalParser.BinaryContext binary) {
        Operator logical = BooleanChains.operatorOf(binary);
        if (logical != null) {
            List<Term> operands = BooleanChains.operandsOf(binary).stream()
                    .map(operand -> term((UppaalParser.ExpressionContext) operand))
                    .toList();
            return BooleanChains.join(logical, operands);
        }
        String symbol = binary.op.getText();
        Term left = term(binary.expression(0));
        Term right = term(binary.expression(1));
        dialect.noteOldSyntaxIf(symbol.equals("=<") || symbol.equals("=>"));
        return switch (symbol) {
            case "imply" -> new Term.Binary(position, Operator.OR, new Term.Not(position, left), right);
            case "xor" ->
                new Term.Binary(
                        position,
                        Operator.NOT_EQUAL,
                        new Term.Not(position, left),
                        new Term.Not(right.position(), right));
            case "=<" -> new Term.Binary(position, Operator.AT_MOST, left, right);
            case "=>" -> new Term.Binary(position, Operator.AT_LEAST, left, right);
            default -> new Term.Binary(position, Operator.of(symbol), left, right);
        };
    }

    private Term choiceOrAssignment(Position position, UppaalParser.ChoiceOrAssignmentContext either) {
        List<Term> operands = either.expression().stream().map(this::term).toList();
        if (either.op == null) {
            return new Term.Conditional(position, operands.get(0), operands.get(1), operands.get(2));
        }
        String symbol = either.op.getText();
        dialect.noteAssignmentSymbol(symbol);
        Operator operator = symbol.equals("=") || symbol.equals(":=")
                ? null
                : Operator.of(symbol.substring(0, symbol.length() - 1));
        return new Term.Assign(position, operands.get(0), operator, operands.get(1), false);
    }

    private Term prefix(Position position, UppaalParser.PrefixContext prefix) {
        String symbol = prefix.op.getText();
        if (symbol.equals("-") && prefix.expression() instanceof UppaalParser.NumberContext) {
            return ParserRunner.literal(position, prefix.getText());
        }
        Term operand = term(prefix.expression());
        return switch (symbol) {
            case "++", "--" -> step(position, symbol, operand, false);
            case "+", "-" -> new Term.Binary(position, Operator.of(symbol), new Term.Literal(position, 0), operand);
            default -> new Term.Not(position, operand, symbol.equals("not") && precedesOperatorSymbol(prefix));
        };
    }

    /** Whether the next token is a binary operator or a {@code ?}, and is not a word. */
    private static boolean precedesOperatorSymbol(ParserRuleContext expression) {
        ParserRuleContext parent = expression.getParent();
        if (!(parent instanceof UppaalParser.ExpressionContext)) {
            return false;
        }
        if (parent.getStop().equals(expression.getStop())) {
            return precedesOperatorSymbol(parent);
        }
        if (parent instanceof UppaalParser.BinaryContext binary) {
            return !Character.isLetter(binary.op.getText().charAt(0));
        }
        return parent instanceof UppaalParser.ChoiceOrAssignmentContext
                && parent.getChild(ParserRuleContext.class, 0).equals(expression);
    }

    private static Term step(Position position, String symbol, Term target, boolean postfix) {
        return new Term.Assign(
                position, target, Operator.of(symbol.substring(1)), new Term.Literal(position, 1), postfix);
    }

    TemplateGraph.Sync sync(UppaalParser.SyncContext sync) {
        return new TemplateGraph.Sync(
                channel(sync.channelTerm()), sync.direction.getText().equals("!"));
    }

    private Term channel(UppaalParser.ChannelTermContext channel) {
        if (channel.channelTerm() == null) {
            return channel.name() != null ? name(channel.name()) : term(channel.expression());
        }
        Term owner = channel(channel.channelTerm());
        return channel.name() != null
                ? member(owner, name(channel.name()))
                : new Term.Index(owner.position(), owner, term(channel.expression()));
    }
}
