package org.dcdd.library;

import java.nio.file.Path;
import java.util.List;
import org.dcdd.api.Job;
import org.dcdd.api.Source;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.Query;
import org.dcdd.model.source.Diagnostic;

/**
 * A network of timed automata that has been read and checked. It is immutable, and any number of verifications can use
 * it at once.
 *
 * <pre>{@code
 * TimedModel model = TimedModel.load(Path.of("crossing.xml"));
 * List<QueryResult> results = model.verify("A[] not deadlock").trace(Task.Trace.SHORTEST).start().await();
 * }</pre>
 */
public final class TimedModel {
    private final Source source;
    private final List<String> storedQueries;
    private final List<String> warnings;

    private TimedModel(LoadedJob loaded) {
        source = loaded.job().model();
        storedQueries = loaded.queries().stream().map(Query::text).toList();
        warnings = loaded.model().warnings().stream().map(Diagnostic::toString).toList();
    }

    /**
     * Reads a UPPAAL or a TChecker file.
     *
     * @throws InvalidInputException if the file cannot be read, or has errors
     */
    public static TimedModel load(Path file) {
        return load(ModelLoader.call(() -> LoadedJob.read(file)));
    }

    /**
     * Reads a model that is in memory.
     *
     * @throws InvalidInputException if the model has errors
     */
    public static TimedModel load(Source source) {
        return new TimedModel(ModelLoader.call(() -> LoadedJob.load(
                Job.verify(new Source(source.name(), source.bytes().clone())))));
    }

    /** Returns the formulas in the model's own file. */
    public List<String> storedQueries() {
        return storedQueries;
    }

    /** Returns the likely mistakes in the model, each as {@code file:line:column: cause}. */
    public List<String> warnings() {
        return warnings;
    }

    /** Prepares to answer these queries or, without any, the stored ones. */
    public Task verify(String... formulas) {
        return new Task(Job.verify(source, formulas));
    }

    /** Prepares to answer the queries of a {@code .q} file. */
    public Task verify(Source queryFile) {
        return new Task(Job.verify(source).withQueryFile(queryFile));
    }

    /** Prepares to build the whole state space. That gives one result, which is satisfied if its counts are exact. */
    public Task explore() {
        return new Task(Job.explore(source));
    }
}
