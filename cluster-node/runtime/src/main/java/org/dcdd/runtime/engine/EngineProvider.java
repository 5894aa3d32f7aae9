package org.dcdd.runtime.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.model.Query;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOption;
import org.dcdd.runtime.option.JobOptions;
import org.dcdd.runtime.worker.Worker;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerGroup;

/**
 * One verification algorithm, as a plug-in. The runtime asks it which queries it takes and which search comes next, and does
 * the rest itself: restarts, limits, checkpoints, cross-checks and the transport to members. A provider is stateless.
 */
public interface EngineProvider {
    /** The value of {@code --engine}. */
    String name();

    /** What the engine can do of the things that {@link org.dcdd.runtime.option.CommonOptions} ask for. */
    Set<Capability> capabilities();

    /** The options that only some engines honour, this one among them. The other engines refuse them. */
    default List<JobOption<?>> options() {
        return List.of();
    }

    /** What keeps the explored states, as the statistics name it. */
    String storeName(JobOptions options);

    /** What the counts in the engine's statistics mean. */
    StatisticsUnits units();

    /** What the user should know before any search starts, such as an option that has no effect. */
    default List<String> warnings(AnalysedModel model, JobOptions options) {
        return List.of();
    }

    /** The answer for a query that the engine is not exact for. Nothing means that it takes the query. */
    Optional<Answer> decline(AnalysedModel model, Query query);

    /** Asked only of a query that the engine takes. */
    default Rating rate(AnalysedModel model, Query query) {
        return Rating.ON_REQUEST;
    }

    /** How the engine helps under {@code --engine auto}. It is asked only if it can honour the job's options. */
    default List<PortfolioMethod> portfolioMethods(JobOptions options) {
        return List.of();
    }

    /** The planner for one run of a job. */
    SearchPlanner newPlanner();

    /** Makes a member's part of a search, from the spec that the search has given to {@link WorkerGroup#open}. */
    default Worker newWorker(JobInput job, WorkerContext context, WordBuffer spec) {
        throw new UnsupportedOperationException("--engine " + name() + " has no workers");
    }

    /** Whether a checkpoint can hold the search for a query, and not only its answer. */
    default boolean canSaveSearchFor(Query query) {
        return false;
    }

    /** @throws InvalidRequestException if a search that was saved under some options cannot go on under the job's */
    default void requireResumable(ResumeState.SavedSearch search, JobOptions saved, JobInput job) {
        throw new MalformedDataException("a search of an engine that saves none");
    }
}
