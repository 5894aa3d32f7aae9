package org.dcdd.model.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.dcdd.model.source.Budget;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.Limit;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.Spelling;

/** Runs an ANTLR parser on an excerpt, and reports its faults at their places in the user's file. */
public final class Parsing {
    private Parsing() {}

    /**
     * Parses by one rule, which must end in EOF. The lexer must turn every character into some token.
     *
     * @throws InputException with at most one fault for each line
     */
    public static <P extends Parser, T extends ParserRuleContext> T parse(
            Excerpt excerpt,
            Budget budget,
            Function<CharStream, Lexer> newLexer,
            Function<TokenStream, P> newParser,
            Function<P, T> rule) {
        // ANTLR counts code points and positions count chars, so surrogates must not pair up.
        char[] text = excerpt.text().toCharArray();
        for (int index = 0; index < text.length; index++) {
            text[index] = Character.isSurrogate(text[index]) ? '\ufffd' : text[index];
        }
        Lexer lexer = newLexer.apply(CharStreams.fromString(new String(text)));
        List<Token> foreign = survey(excerpt, lexer, budget);
        lexer.reset();
        P parser = newParser.apply(new CommonTokenStream(lexer));
        Nesting nesting = new Nesting(excerpt);
        parser.removeErrorListeners();
        parser.addParseListener(nesting);
        T tree = quicklyOrThoroughly(parser, rule, new SyntaxFaults(excerpt, parser, foreign));
        nesting.checkTree(tree, 1);
        return tree;
    }

    /**
     * Goes through the tokens without keeping them, so that too many are refused before they take memory.
     *
     * @return the first few characters, each from a line of its own, that are no part of ASCII and lie outside comments
     */
    private static List<Token> survey(Excerpt excerpt, Lexer lexer, Budget budget) {
        List<Token> foreign = new ArrayList<>();
        int foreignLine = 0;
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            Position position = excerpt.at(token.getStartIndex());
            char first = excerpt.text().charAt(token.getStartIndex());
            budget.spend(Limit.TOKENS, 1, position);
            if (first != '"' && first != '/') {
                Limit.NAME_LENGTH.check(token.getStopIndex() - token.getStartIndex() + 1L, position);
            }
            if (!Spelling.isPlain(first) && token.getLine() > foreignLine && foreign.size() < Diagnostics.MAX_FAULTS) {
                foreign.add(token);
                foreignLine = token.getLine();
            }
        }
        return foreign;
    }

    private static <P extends Parser, T> T quicklyOrThoroughly(P parser, Function<P, T> rule, SyntaxFaults faults) {
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        parser.setErrorHandler(new BailErrorStrategy());
        try {
            return rule.apply(parser);
        } catch (ParseCancellationException e) {
            parser.reset();
            parser.getInterpreter().setPredictionMode(PredictionMode.LL);
            parser.setErrorHandler(new DefaultErrorStrategy());
            parser.addErrorListener(faults);
            T tree = rule.apply(parser);
            faults.throwIfAny();
            return tree;
        }
    }

    /** Reads a decimal literal, with the minus sign that may stand before it. */
    public static Term.Literal literal(Position position, String digits) {
        try {
            return new Term.Literal(position, Integer.parseInt(digits));
        } catch (NumberFormatException e) {
            throw position.fault("the number " + digits + " does not fit 32 bits");
        }
    }
}
