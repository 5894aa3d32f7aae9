package org.dcdd.harness.fuzz;

import java.util.List;
import org.dcdd.api.Job;
import org.dcdd.job.LoadedJob;
import org.dcdd.job.Workplace;
import org.dcdd.model.Query;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.dcdd.runtime.budget.ProgressListener;

/** Goes as far with a job as {@code dcdd check} does, and makes sure that every message can be shown. */
final class Loading {
    private Loading() {}

    /** Whether the model and all its queries are sound. */
    static boolean loads(Job job) {
        try {
            LoadedJob loaded = LoadedJob.load(job);
            loaded.engine(Workplace.embedded(loaded.choices()), warning -> {}, ProgressListener.NONE);
            loaded.model().warnings().forEach(Loading::requireLocated);
            boolean sound = true;
            for (Query query : loaded.queries()) {
                if (query.property() instanceof Query.Faulty faulty) {
                    requireExplained(faulty.faults());
                    sound = false;
                }
            }
            return sound;
        } catch (InputException refusal) {
            requireExplained(refusal.faults());
            return false;
        }
    }

    private static void requireExplained(List<Diagnostic> faults) {
        if (faults.isEmpty()) {
            throw new AssertionError("a refusal without a message");
        }
        faults.forEach(Loading::requireLocated);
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
