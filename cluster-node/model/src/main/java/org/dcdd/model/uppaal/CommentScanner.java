package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds UPPAAL's comments in text that is not parsed as a whole. */
final class CommentScanner {
    private CommentScanner() {}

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

    /** Given a text of comments only, the content of its last block comment or of the line comments that end it. */
    static String lastIn(String text) {
        List<String> lines = new ArrayList<>();
        boolean inBlock = false;
        int end = 0;
        for (int at = text.indexOf('/'); at >= 0; at = text.indexOf('/', end)) {
            boolean block = text.startsWith("/*", at);
            if (block || inBlock || hasBlankLine(text.substring(end, at))) {
                lines.clear();
            }
            inBlock = block;
            int start = Math.min(at + 2, text.length());
            int closing = text.indexOf(block ? "*/" : "\n", start);
            end = closing < 0 ? text.length() : closing;
            text.substring(start, end)
                    .lines()
                    .forEach(line -> lines.add(line.strip().replaceFirst(block ? "^\\*+ ?" : "^/+ ?", "")));
            end += block && closing >= 0 ? 2 : 0;
        }
        return !inBlock && hasBlankLine(text.substring(end))
                ? ""
                : String.join("\n", lines).strip();
    }

    private static boolean hasBlankLine(String gap) {
        return gap.indexOf('\n') != gap.lastIndexOf('\n');
    }
}
