package org.dcdd.model.syntax;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.Spelling;
import org.jspecify.annotations.Nullable;

/** Runs an ANTLR parser on an excerpt, and reports its faults at their places in the user's file. */
public final class Parsing {
    /** Everything after the parser recurses on the tree, so its depth is bounded here, once. */
    public static final int MAX_DEPTH = 1000;

    private static final int MAX_EXPECTED_SHOWN = 3;

    private Parsing() {}

    /**
     * Parses by one rule, which must end in EOF. The lexer must turn every character into some token.
     *
     * @throws InputException with at most one fault for each line
     */
    public static <P extends Parser, T extends ParserRuleContext> T parse(
            Excerpt excerpt,
            Function<CharStream, Lexer> lexer,
            Function<TokenStream, P> newParser,
            Function<P, T> rule) {
        // ANTLR counts code points and positions count chars, so surrogates must not pair up.
        char[] text = excerpt.text().toCharArray();
        for (int index = 0; index < text.length; index++) {
            text[index] = Character.isSurrogate(text[index]) ? '\ufffd' : text[index];
        }
        P parser = newParser.apply(new CommonTokenStream(lexer.apply(CharStreams.fromString(new String(text)))));
        parser.removeErrorListeners();
        try {
            T tree = quicklyOrThoroughly(excerpt, parser, rule);
            if (depth(tree) <= MAX_DEPTH) {
                return tree;
            }
        } catch (StackOverflowError e) {
            throw tooDeep(excerpt);
        }
        throw tooDeep(excerpt);
    }

    private static InputException tooDeep(Excerpt excerpt) {
        return excerpt.at(0).fault("the text from here on nests deeper than the limit of " + MAX_DEPTH + " levels");
    }

    private static <P extends Parser, T> T quicklyOrThoroughly(Excerpt excerpt, P parser, Function<P, T> rule) {
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        parser.setErrorHandler(new BailErrorStrategy());
        try {
            return rule.apply(parser);
        } catch (ParseCancellationException e) {
            Listener listener = new Listener(excerpt, parser);
            parser.reset();
            parser.getInterpreter().setPredictionMode(PredictionMode.LL);
            parser.setErrorHandler(new DefaultErrorStrategy());
            parser.addErrorListener(listener);
            T tree = rule.apply(parser);
            if (!listener.faultOfLine.isEmpty()) {
                throw new InputException(List.copyOf(listener.faultOfLine.values()));
            }
            return tree;
        }
    }

    private static int depth(ParseTree tree) {
        int deepest = 0;
        for (int child = 0; child < tree.getChildCount(); child++) {
            deepest = Math.max(deepest, depth(tree.getChild(child)));
        }
        return deepest + 1;
    }

    /** Reads a decimal literal, with the minus sign that may stand before it. */
    public static Term.Literal literal(Position position, String digits) {
        try {
            return new Term.Literal(position, Integer.parseInt(digits));
        } catch (NumberFormatException e) {
            throw position.fault("the number " + digits + " does not fit 32 bits");
        }
    }

    private static final class Listener extends BaseErrorListener {
        private final Excerpt excerpt;
        private final Parser parser;
        private final Map<Integer, Diagnostic> faultOfLine = new TreeMap<>();

        Listener(Excerpt excerpt, Parser parser) {
            this.excerpt = excerpt;
            this.parser = parser;
        }

        @Override
        public void syntaxError(
                Recognizer<?, ?> recognizer,
                Object offending,
                int line,
                int column,
                String message,
                @Nullable RecognitionException cause) {
            Token token = (Token) offending;
            boolean atEnd = token.getType() == Token.EOF;
            Position position =
                    excerpt.at(atEnd ? excerpt.text().stripTrailing().length() : token.getStartIndex());
            String found = atEnd ? "the text ends too early" : "unexpected " + Spelling.quote(token.getText());
            if (token.getText().equals("/*")) {
                found = "this comment is never closed";
            } else if (token.equals(parser.getCurrentToken())) {
                found += expected(parser.getExpectedTokens());
            }
            faultOfLine.putIfAbsent(position.line(), new Diagnostic(position, "syntax error: " + found));
        }

        private String expected(IntervalSet tokens) {
            List<String> names = tokens.toList().stream()
                    .map(parser.getVocabulary()::getLiteralName)
                    .toList();
            boolean helpful = !names.isEmpty()
                    && names.size() <= MAX_EXPECTED_SHOWN
                    && names.stream().allMatch(Objects::nonNull);
            return helpful ? "; expected " + String.join(" or ", names) : "";
        }
    }
}
