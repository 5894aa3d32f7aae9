package org.dcdd.harness.fuzz;

import java.util.List;
import org.dcdd.api.Job;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.Query;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;

/** Loads and analyses a job as {@code dcdd check} does, and checks that every message has a position and a cause. */
final class LoadCheck {
    private LoadCheck() {}

    /** Whether the model and all its queries are valid. */
    static boolean loads(Job job) {
        try {
            LoadedJob loaded = LoadedJob.load(job);
            JobExecution.embedded(loaded, Cancellation.withoutAdvice(), warning -> {}, now -> {});
            loaded.model().warnings().forEach(LoadCheck::requireLocated);
            boolean valid = true;
            for (Query query : loaded.queries()) {
                if (query.property() instanceof Query.Faulty faulty) {
                    requireExplained(faulty.faults());
                    valid = false;
                }
            }
            return valid;
        } catch (InputException refusal) {
            requireExplained(refusal.faults());
            return false;
        }
    }

    private static void requireExplained(List<Diagnostic> faults) {
        if (faults.isEmpty()) {
            throw new AssertionError("a refusal without a message");
        }
        faults.forEach(LoadCheck::requireLocated);
    }

    private static void requireLocated(Diagnostic diagnostic) {
        Position position = diagnostic.position();
        if (position.offset() < 0
                || position.offset() > position.source().text().length()) {
            throw new AssertionError("a message about a place outside the file: " + diagnostic);
        }
        if (diagnostic.message().isBlank() || diagnostic.message().endsWith("null")) {
            throw new AssertionError("a message without a cause: " + diagnostic);
        }
        diagnostic.illustration();
    }
}
