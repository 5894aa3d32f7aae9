package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.source.TokenLimit;

/** Splits a {@code .q} file into queries: one to a line, and a backslash continues a line. */
public final class QueryFile {
    private static final Pattern LINE = Pattern.compile("(?:\\\\[ \t]*+\n|[^\n])++");

    private QueryFile() {}

    /** A query's comment is the one that follows it on its line or, without that, the one above it. */
    public static List<StoredQuery> split(SourceText file) {
        new TokenLimit().add(file.whole());
        List<StoredQuery> queries = new ArrayList<>();
        Matcher line = LINE.matcher(CommentScanner.blanked(file.text()));
        int previousEnd = 0;
        while (line.find()) {
            String text = line.group().replaceFirst("\\\\\\s*\\z", "");
            if (!text.replace('\\', ' ').isBlank()) {
                int start = line.start() + text.length() - text.stripLeading().length();
                int end = line.start() + text.stripTrailing().length();
                String after = CommentScanner.lastIn(file.text().substring(end, line.end()));
                queries.add(new StoredQuery(
                        file.excerpt(line.start(), text),
                        after.isEmpty() ? CommentScanner.lastIn(file.text().substring(previousEnd, start)) : after,
                        file.name() + ":" + file.at(start).line()));
                LoadingLimit.QUERIES.check(queries.size(), file.at(line.start()));
                previousEnd = line.end();
            }
        }
        return queries;
    }
}
