package org.dcdd.model.uppaal;

import java.util.Arrays;

/** Finds UPPAAL's comments in text that is not parsed as a whole. */
final class Comments {
    private Comments() {}

    /** The text with a space for each character of a comment. A comment that is never closed stays, for the parser. */
    static String blanked(String text) {
        char[] result = text.toCharArray();
        int lastClosing = text.lastIndexOf("*/");
        int at = text.indexOf('/');
        while (at >= 0) {
            int end = at;
            if (text.startsWith("//", at)) {
                int lineEnd = text.indexOf('\n', at);
                end = lineEnd < 0 ? text.length() : lineEnd;
            } else if (text.startsWith("/*", at) && lastClosing >= at + 2) {
                end = text.indexOf("*/", at + 2) + 2;
            }
            Arrays.fill(result, at, end, ' ');
            at = text.indexOf('/', Math.max(end, at + 1));
        }
        return new String(result);
    }
}
