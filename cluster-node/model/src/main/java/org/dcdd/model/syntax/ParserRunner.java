package org.dcdd.model.syntax;

import java.util.function.Function;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;

/** Runs an ANTLR parser on a part of the user's file, and reports its faults at their places in that file. */
public final class ParserRunner {
    private ParserRunner() {}

    /**
     * Parses by one rule, which must end in EOF. The lexer must turn every character into some token.
     *
     * @throws InputException with at most one fault for each line
     */
    public static <P extends Parser, T extends ParserRuleContext> T parse(
            Excerpt excerpt,
            Function<CharStream, Lexer> newLexer,
            Function<TokenStream, P> newParser,
            Function<P, T> rule) {
        // ANTLR counts code points and positions count chars, so surrogates must not pair up.
        char[] text = excerpt.text().toCharArray();
        for (int index = 0; index < text.length; index++) {
            text[index] = Character.isSurrogate(text[index]) ? '\ufffd' : text[index];
        }
        Lexer lexer = newLexer.apply(CharStreams.fromString(new String(text)));
        CommonTokenStream tokens = new CommonTokenStream(lexer);
        tokens.fill();
        tokens.getTokens().forEach(token -> requireShort(token, excerpt));
        P parser = newParser.apply(tokens);
        NestingLimit nesting = new NestingLimit(parser, excerpt);
        parser.setInterpreter(nesting);
        // Both grammars take the first alternative wherever two fit. Full LL would only confirm that, and takes minutes
        // on nested "if" statements.
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        parser.removeErrorListeners();
        parser.addParseListener(nesting);
        SyntaxErrorListener faults = new SyntaxErrorListener(excerpt, parser, tokens.getTokens());
        parser.addErrorListener(faults);
        T tree = rule.apply(parser);
        faults.throwIfAny();
        nesting.checkTree(tree, 1);
        return tree;
    }

    /** Strings and comments that are never closed may be of any length. */
    private static void requireShort(Token token, Excerpt excerpt) {
        int start = token.getStartIndex();
        if (token.getStopIndex() - start >= LoadingLimit.NAME_LENGTH.max()
                && "\"/".indexOf(excerpt.text().charAt(start)) < 0) {
            throw LoadingLimit.NAME_LENGTH.exceededAt(excerpt.at(start));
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
