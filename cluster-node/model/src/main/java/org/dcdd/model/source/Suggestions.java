package org.dcdd.model.source;

import java.util.Collection;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest name to a misspelt one. Each search compares every name, so the total work is capped: a file with
 * thousands of faults and names gets suggestions only for its first faults.
 */
public final class Suggestions {
    /** Looking at a name takes about as long as this many cells of the table of edit distances. */
    private static final int COST_OF_A_NAME = 20;

    private long workLeft = 50_000_000;

    /** "unknown KIND 'NAME'", followed by the nearest candidate if one is near. */
    public String unknown(String kind, String name, Supplier<? extends Collection<String>> candidates) {
        String nearest = workLeft > 0 ? nearest(name, candidates.get()) : null;
        return "unknown " + kind + " '" + name + "'" + (nearest == null ? "" : "; did you mean '" + nearest + "'?");
    }

    /** The candidate with the least edit distance, or null if none is near. */
    public @Nullable String nearest(String name, Collection<String> candidates) {
        workLeft -= (long) COST_OF_A_NAME * candidates.size();
        int tooFar = Math.min(name.length(), 2 + name.length() / 4);
        String nearest = null;
        int least = tooFar;
        for (String candidate : candidates) {
            if (workLeft > 0 && Math.abs(candidate.length() - name.length()) < tooFar) {
                workLeft -= (long) name.length() * candidate.length();
                int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (distance < least || (distance == least && nearest != null && candidate.compareTo(nearest) < 0)) {
                    nearest = candidate;
                    least = distance;
                }
            }
        }
        return nearest;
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
