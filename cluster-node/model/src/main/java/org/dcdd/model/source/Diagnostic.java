package org.dcdd.model.source;

import java.util.List;

/** A fault or a warning, at a place in the user's text. */
public record Diagnostic(Position position, String message) {
    private static final int MAX_SHOWN_EACH_SIDE = 80;

    /** The source line, shortened if it is long, above a caret. Empty if the line is blank. */
    public List<String> illustration() {
        SourceText source = position.source();
        int caret = position.offset();
        int from = Math.max(source.startOfLine(position.line()), caret - MAX_SHOWN_EACH_SIDE);
        String shown =
                source.text().substring(from, Math.min(source.endOfLine(position.line()), caret + MAX_SHOWN_EACH_SIDE));
        int column =
                CharacterNames.printable(source.text().substring(from, caret)).length();
        return shown.isBlank() ? List.of() : List.of(CharacterNames.printable(shown), " ".repeat(column) + "^");
    }

    /** The message, with the position's context if it has one. */
    public String cause() {
        return position.context().isEmpty() ? message : message + " (in " + position.context() + ")";
    }

    @Override
    public String toString() {
        return position + ": " + cause();
    }
}
