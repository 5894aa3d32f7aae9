package org.dcdd.model.source;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Words for what the user typed, with names for characters that are hard to see or that look like others. */
public final class Spelling {
    private static final int MAX_SHOWN = 60;

    /** Each key holds the characters that papers and word processors put in the place of its value. */
    private static final Map<String, String> LOOK_ALIKES = Map.ofEntries(
            Map.entry("≤≦⩽", "<="),
            Map.entry("≥≧⩾", ">="),
            Map.entry("≠", "!="),
            Map.entry("−‐‑‒–—", "-"),
            Map.entry("×∗·⋅", "*"),
            Map.entry("÷∕⁄", "/"),
            Map.entry("∧", "&&"),
            Map.entry("∨", "||"),
            Map.entry("¬", "!"),
            Map.entry("⇒⟹", "imply"),
            Map.entry("⇝↝", "-->"),
            Map.entry("∀", "forall"),
            Map.entry("∃", "exists"),
            Map.entry("◇◊⋄♢", "<>"),
            Map.entry("□◻☐", "[]"),
            Map.entry("‘’′´", "'"),
            Map.entry("“”„″", "\""));

    private Spelling() {}

    /** A token in quotes or, if it is a single character that is not plain ASCII, as {@link #character} has it. */
    public static String quote(String token) {
        if (token.codePointCount(0, token.length()) == 1 && !isPlain(token.codePointAt(0))) {
            return character(token.codePointAt(0));
        }
        return "'" + (token.length() > MAX_SHOWN ? token.substring(0, MAX_SHOWN) + "..." : token) + "'";
    }

    /** The character that begins at an index, as {@link #quote} has it. */
    public static String quoteAt(String text, int index) {
        return quote(Character.toString(text.codePointAt(index)));
    }

    /** Whether this is a printable character of ASCII, or white space in it. */
    public static boolean isPlain(int character) {
        return character <= '~' && (character >= ' ' || "\t\n\f".indexOf(character) >= 0);
    }

    /** The character's code and name, and what was probably meant. */
    private static String character(int code) {
        String name = Objects.requireNonNullElse(Character.getName(code), "unassigned");
        String meant = LOOK_ALIKES.entrySet().stream()
                .filter(entry -> entry.getKey().indexOf(code) >= 0)
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(() -> Normalizer.normalize(Character.toString(code), Normalizer.Form.NFKC));
        return String.format(Locale.ROOT, "character U+%04X (%s)", code, name.toLowerCase(Locale.ROOT))
                + (meant.chars().allMatch(Spelling::isPlain) ? "; write " + meant + " instead" : "");
    }
}
