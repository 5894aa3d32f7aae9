package org.dcdd.model.source;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Quotes the user's text in messages, and names characters that are invisible or look like others. */
public final class CharacterNames {
    private static final int MAX_SHOWN = 60;
    private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
    private static final int ZERO_WIDTH_JOINER = 0x200D;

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

    private CharacterNames() {}

    /** A user's text on one line, with a code such as {@code <U+202E>} for each character that {@link #isControl}. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int at = 0, code; at < text.length(); at += Character.charCount(code)) {
            code = text.codePointAt(at);
            if (!isControl(code)) {
                shown.appendCodePoint(code);
            } else {
                shown.append("\t\n\r\f".indexOf(code) >= 0 ? " " : String.format(Locale.ROOT, "<U+%04X>", code));
            }
        }
        return shown.toString();
    }

    /**
     * Whether a terminal would interpret or hide a character. The two joiners do not count, since some scripts need
     * them and they reorder nothing.
     */
    public static boolean isControl(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR, Character.SURROGATE ->
                true;
            case Character.FORMAT -> character != ZERO_WIDTH_NON_JOINER && character != ZERO_WIDTH_JOINER;
            default -> false;
        };
    }

    /** A token in quotes or, if it is a single character that is not plain ASCII, as {@link #character} has it. */
    public static String quote(String token) {
        if (token.codePointCount(0, token.length()) == 1 && !isPlain(token.codePointAt(0))) {
            return character(token.codePointAt(0));
        }
        return "'" + (token.length() > MAX_SHOWN ? token.substring(0, MAX_SHOWN) + "..." : token) + "'";
    }

    /** Quotes the character that begins at an index, as {@link #quote} does. */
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
                + (meant.chars().allMatch(CharacterNames::isPlain) ? "; write " + meant + " instead" : "");
    }
}
