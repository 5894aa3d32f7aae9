package org.dcdd.harness.oracle.syntax;

/** Writes a network in its language. */
public final class NetText {
    private NetText() {}

    public static String of(Net net) {
        return String.join("\n", net.language() == Net.Language.TCHECKER ? TCheckerText.of(net) : UppaalText.of(net))
                + "\n";
    }

    static String unlessEmpty(String before, String text, String after) {
        return text.isEmpty() ? "" : before + text + after;
    }

    /** Empty for a guard or an invariant that need not be written. */
    static String condition(Term condition) {
        return condition.equals(Term.Literal.TRUE) ? "" : condition.asText();
    }
}
