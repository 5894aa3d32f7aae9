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
public abstract class EngineProvider {
    /** The value of {@code --engine}. */
    public final String name;

    /** What the counts in the engine's statistics mean. */
    public final StatisticsUnits units;

    /** The options that only some engines honour, this one among them. The other engines refuse them. */
    public final List<JobOption<?>> options;

    /** What the engine can do of the things that {@link org.dcdd.runtime.option.CommonOptions} ask for. */
    public final Set<Capability> capabilities;

    protected EngineProvider(
            String name, StatisticsUnits units, List<JobOption<?>> options, Capability... capabilities) {
        this.name = name;
        this.units = units;
        this.options = options;
        this.capabilities = Set.of(capabilities);
    }

    /** What keeps the explored states, as the statistics name it. */
    public abstract String storeName(JobOptions options);

    /** What the user should know before any search starts, such as an option that has no effect. */
    public List<String> warnings(AnalysedModel model, JobOptions options) {
        return List.of();
    }

    /** The answer for a query that the engine is not exact for. Nothing means that it takes the query. */
    public abstract Optional<Answer> decline(AnalysedModel model, Query query);

    /** Asked only of a query that the engine takes. */
    public Rating rate(AnalysedModel model, Query query) {
        return Rating.ON_REQUEST;
    }

    /** How the engine helps under {@code --engine auto}. It is asked only if it can honour the job's options. */
    public List<PortfolioMethod> portfolioMethods(JobOptions options) {
        return List.of();
    }

    /** The planner for one run of a job. */
    public abstract SearchPlanner newPlanner();

    /** Makes a member's part of a search, from the spec that the search has given to {@link WorkerGroup#open}. */
    public Worker newWorker(JobInput job, WorkerContext context, WordBuffer spec) {
        throw new UnsupportedOperationException("--engine " + name + " has no workers");
    }

    /** @throws InvalidRequestException if a search that was saved under some options cannot go on under the job's */
    public void requireResumable(ResumeState.SavedSearch search, JobOptions saved, JobInput job) {
        throw new MalformedDataException("a search of an engine that saves none");
    }
}
