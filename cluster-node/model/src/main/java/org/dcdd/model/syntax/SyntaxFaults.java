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
import org.antlr.v4.runtime.misc.IntervalSet;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.Spelling;
import org.jspecify.annotations.Nullable;

/** Words the faults that a parser meets, at most one for each line, and stops the parser when there are enough. */
final class SyntaxFaults extends BaseErrorListener {
    private static final int MAX_EXPECTED_SHOWN = 3;

    /** The parser goes on after each fault, and one line may hold millions. */
    private static final int MAX_RECOVERIES = 200;

    private final Excerpt excerpt;
    private final Parser parser;
    private final List<Token> foreign;
    private final Map<Integer, Diagnostic> faultOfLine = new TreeMap<>();
    private int recoveries;

    /** @param foreign characters that the language lacks, which explain a line's fault better than the parser can */
    SyntaxFaults(Excerpt excerpt, Parser parser, List<Token> foreign) {
        this.excerpt = excerpt;
        this.parser = parser;
        this.foreign = foreign;
    }

    @Override
    public void syntaxError(
            Recognizer<?, ?> recognizer,
            Object offending,
            int line,
            int column,
            String message,
            @Nullable RecognitionException cause) {
        Token token = foreign.stream()
                .filter(odd -> odd.getLine() == line)
                .findFirst()
                .orElse((Token) offending);
        Position position = excerpt.at(
                token.getType() == Token.EOF ? excerpt.text().stripTrailing().length() : token.getStartIndex());
        faultOfLine.computeIfAbsent(
                position.line(), unused -> new Diagnostic(position, "syntax error: " + describe(token)));
        if (faultOfLine.size() >= Diagnostics.MAX_FAULTS || ++recoveries >= MAX_RECOVERIES) {
            throwIfAny();
        }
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
        return Spelling.isPlain(excerpt.text().charAt(token.getStartIndex()))
                ? "unexpected " + Spelling.quote(token.getText()) + expected(token)
                : "unexpected " + Spelling.quoteAt(excerpt.text(), token.getStartIndex());
    }

    private String expected(Token found) {
        if (!found.equals(parser.getCurrentToken())) {
            return "";
        }
        IntervalSet tokens = parser.getExpectedTokens();
        List<String> names = tokens.toList().stream()
                .map(parser.getVocabulary()::getLiteralName)
                .toList();
        boolean helpful = !names.isEmpty()
                && names.size() <= MAX_EXPECTED_SHOWN
                && names.stream().allMatch(Objects::nonNull);
        return helpful ? "; expected " + String.join(" or ", names) : "";
    }
}
