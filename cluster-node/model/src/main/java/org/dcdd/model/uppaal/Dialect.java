package org.dcdd.model.uppaal;

/**
 * Detects the syntax of release 3, which no file announces. Its forms are accepted everywhere; what depends on the
 * release is only that a template's parameters needed no {@code &} to be references.
 */
final class Dialect {
    private boolean oldForm;
    private boolean newForm;
    private boolean colonAssignment;

    /** Notes a form that only release 3 has. */
    void oldIf(boolean seen) {
        oldForm |= seen;
    }

    /** Notes a form that release 3 lacks. */
    void newIf(boolean seen) {
        newForm |= seen;
    }

    void assignsWith(String symbol) {
        colonAssignment |= symbol.equals(":=");
    }

    boolean isOld() {
        return !newForm && (oldForm || colonAssignment);
    }
}
