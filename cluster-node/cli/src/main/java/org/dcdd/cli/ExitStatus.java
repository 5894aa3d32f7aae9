package org.dcdd.cli;

import java.util.List;
import org.dcdd.api.QueryResult;

/** The exit statuses that scripts depend on. */
final class ExitStatus {
    static final int SATISFIED = 0;
    static final int VIOLATED = 1;
    static final int NOTHING_RAN = 2;
    static final int NO_VERDICT = 3;

    private ExitStatus() {}

    static int of(List<QueryResult> results) {
        return results.stream()
                .mapToInt(result -> switch (result.verdict()) {
                    case SATISFIED -> SATISFIED;
                    case VIOLATED -> VIOLATED;
                    case ERROR, UNKNOWN, UNSUPPORTED -> NO_VERDICT;
                })
                .max()
                .orElse(SATISFIED);
    }
}
