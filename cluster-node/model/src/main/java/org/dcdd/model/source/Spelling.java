package org.dcdd.model.source;

import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Words for messages: the nearest name to a misspelt one, and names for characters that are hard to see. */
public final class Spelling {
    private Spelling() {}

    /** "unknown KIND 'NAME'", followed by the nearest candidate if one is near. */
    public static String unknown(String kind, String name, Collection<String> candidates) {
        String nearest = null;
        int least = Math.min(name.length(), 2 + name.length() / 4);
        for (String candidate : new TreeSet<>(candidates)) {
            if (Math.abs(candidate.length() - name.length()) < least) {
                int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (distance < least) {
                    nearest = candidate;
                    least = distance;
                }
            }
        }
        return "unknown " + kind + " '" + name + "'" + (nearest == null ? "" : "; did you mean '" + nearest + "'?");
    }

    /** A token in quotes or, if it is a single character that is not plain ASCII, by its code and name. */
    public static String quote(String token) {
        if (token.length() == 1 && (token.charAt(0) < ' ' || token.charAt(0) > '~')) {
            String name = Objects.requireNonNullElse(Character.getName(token.charAt(0)), "unassigned");
            return String.format("character U+%04X (%s)", (int) token.charAt(0), name.toLowerCase(Locale.ROOT));
        }
        return "'" + token + "'";
    }

    /** The edit distance, in which swapping two neighbours is one edit. */
    private static int distance(String from, String to) {
        int[] twoBack = new int[to.length() + 1];
        int[] previous = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int[] row = new int[to.length() + 1];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = previous[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, 1 + Math.min(previous[j], row[j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    row[j] = Math.min(row[j], twoBack[j - 2] + 1);
                }
            }
            twoBack = previous;
            previous = row;
        }
        return previous[to.length()];
    }
}
