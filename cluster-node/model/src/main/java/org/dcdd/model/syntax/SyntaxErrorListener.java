package org.dcdd.model.syntax;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** Turns syntax errors into diagnostics, at most one for each line, and stops the parser when there are enough. */
final class SyntaxErrorListener extends BaseErrorListener {
    private static final int MAX_EXPECTED_SHOWN = 3;
    private static final int LOOK_ALIKE_REACH = 4;

    /** The parser goes on after each fault, and one line may hold millions. */
    private static final int MAX_RECOVERIES = 200;

    private final Excerpt excerpt;
    private final Parser parser;
    private final List<Token> tokens;
    private final Map<Integer, Diagnostic> faultOfLine = new TreeMap<>();
    private int recoveries;

    SyntaxErrorListener(Excerpt excerpt, Parser parser, List<Token> tokens) {
        this.excerpt = excerpt;
        this.parser = parser;
        this.tokens = tokens;
    }

    @Override
    public void syntaxError(
            Recognizer<?, ?> recognizer,
            Object offending,
            int line,
            int column,
            String message,
            @Nullable RecognitionException cause) {
        Token token = blamedToken((Token) offending);
        Position position = excerpt.at(
                token.getType() == Token.EOF ? excerpt.text().stripTrailing().length() : token.getStartIndex());
        faultOfLine.computeIfAbsent(
                position.line(), unused -> new Diagnostic(position, "syntax error: " + describe(token)));
        if (faultOfLine.size() >= Diagnostics.MAX_FAULTS || ++recoveries >= MAX_RECOVERIES) {
            throwIfAny();
        }
    }

    /** The token to blame. A non-ASCII look-alike just ahead may be why the parser stopped, as in {@code -–>}. */
    private Token blamedToken(Token offending) {
        int from = offending.getTokenIndex();
        return tokens.subList(from, Math.min(tokens.size(), from + LOOK_ALIKE_REACH)).stream()
                .filter(token ->
                        token.getType() != Token.EOF && token.getLine() == offending.getLine() && !isPlain(token))
                .findFirst()
                .orElse(offending);
    }

    private boolean isPlain(Token token) {
        return CharacterNames.isPlain(excerpt.text().charAt(token.getStartIndex()));
    }

    void throwIfAny() {
        if (!faultOfLine.isEmpty()) {
            throw new InputException(List.copyOf(faultOfLine.values()));
        }
    }

    private String describe(Token token) {
        if (token.getType() == Token.EOF) {
            return "the text ends too early" + expected(token);
        }
        if (excerpt.text().startsWith("/*", token.getStartIndex()) && token.getStopIndex() > token.getStartIndex()) {
            return "this comment is never closed";
        }
        return isPlain(token)
                ? "unexpected " + CharacterNames.quote(token.getText()) + expected(token)
                : "unexpected " + CharacterNames.quoteAt(excerpt.text(), token.getStartIndex());
    }

    private String expected(Token found) {
        if (!found.equals(parser.getCurrentToken())) {
            return "";
        }
        List<String> names = parser.getExpectedTokens().toList().stream()
                .map(parser.getVocabulary()::getLiteralName)
                .toList();
        boolean helpful = !names.isEmpty()
                && names.size() <= MAX_EXPECTED_SHOWN
                && names.stream().allMatch(Objects::nonNull);
        return helpful ? "; expected " + String.join(" or ", names) : "";
    }
}
