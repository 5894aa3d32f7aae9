package org.dcdd.cli;

import java.util.List;
import org.dcdd.checker.Result;
import org.dcdd.checker.Verdict;

/** The exit statuses that scripts depend on. */
final class ExitStatus {
    static final int SATISFIED = 0;
    static final int VIOLATED = 1;
    static final int NOTHING_RAN = 2;
    static final int NO_VERDICT = 3;

    private ExitStatus() {}

    static int of(List<Result> results) {
        return results.stream()
                .map(result -> result.answer().verdict())
                .mapToInt(verdict ->
                        verdict == Verdict.SATISFIED ? SATISFIED : verdict == Verdict.VIOLATED ? VIOLATED : NO_VERDICT)
                .max()
                .orElse(SATISFIED);
    }
}
