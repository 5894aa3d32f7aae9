package org.dcdd.model.uppaal;

/**
 * Detects the syntax of UPPAAL 3, which no file declares. Both syntaxes are accepted everywhere. The only difference in
 * meaning is that in release 3 a template's parameter is a reference without {@code &}.
 */
final class Dialect {
    private boolean oldForm;
    private boolean newForm;
    private boolean colonAssignment;

    /** Notes a form that only release 3 has. */
    void noteOldSyntaxIf(boolean seen) {
        oldForm |= seen;
    }

    /** Notes a form that release 3 lacks. */
    void noteNewSyntaxIf(boolean seen) {
        newForm |= seen;
    }

    void noteAssignmentSymbol(String symbol) {
        colonAssignment |= symbol.equals(":=");
    }

    boolean isOld() {
        return !newForm && (oldForm || colonAssignment);
    }
}
