package org.dcdd.model.source;

import java.util.List;

/**
 * A place in a source text.
 *
 * @param context where this is in the user's terms, such as the label of a template; empty if the line says enough
 */
public record Position(SourceText source, int offset, String context) {
    public int line() {
        return source.lineOf(offset);
    }

    public int column() {
        return offset - source.startOfLine(line()) + 1;
    }

    /** An exception, for the caller to throw, that reports a fault here. */
    public InputException fault(String cause) {
        return new InputException(List.of(new Diagnostic(this, cause)));
    }

    @Override
    public String toString() {
        return source.name() + ":" + line() + ":" + column();
    }
}
