package org.dcdd.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.dcdd.model.source.CharacterNames;

/** Escapes selected characters of the text that is written. Closing this writer leaves its target open. */
public final class EscapingWriter extends Writer {
    private final Writer out;
    private final IntPredicate isEscaped;
    private final IntFunction<String> escape;

    private EscapingWriter(Writer out, IntPredicate isEscaped, IntFunction<String> escape) {
        this.out = out;
        this.isEscaped = isEscaped;
        this.escape = escape;
    }

    /** Escapes the control characters that JSON's own escaping leaves alone: those above {@code ~}. */
    public static Writer forJson(Writer out) {
        return new EscapingWriter(
                out,
                code -> code > '~' && !Character.isSurrogate((char) code) && CharacterNames.isControl(code),
                EscapingWriter::inJson);
    }

    /** Also escapes {@code <}, which JSON has only inside strings, so that no text can end the script element. */
    static Writer forJsonInHtml(Writer out) {
        return forJson(new EscapingWriter(out, code -> code == '<', EscapingWriter::inJson));
    }

    static Writer forHtml(Writer out) {
        return new EscapingWriter(out, code -> code == '<' || code == '&', code -> code == '<' ? "&lt;" : "&amp;");
    }

    private static String inJson(int code) {
        return String.format(Locale.ROOT, "\\u%04x", code);
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        int from = offset;
        for (int at = offset; at < offset + length; at++) {
            if (isEscaped.test(text[at])) {
                out.write(text, from, at - from);
                out.write(escape.apply(text[at]));
                from = at + 1;
            }
        }
        out.write(text, from, offset + length - from);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        flush();
    }
}
