package org.dcdd.runtime.worker;

import java.util.List;
import java.util.function.Function;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.budget.MemoryBudget;

/** The members on which a job's searches run. It hides whether they are this process or a cluster. */
public interface WorkerGroup {
    Topology topology();

    /** The memory of each member. */
    List<MemoryBudget> budgets();

    /** The address of each member, or none if the workers lie in this process. */
    List<String> addresses();

    /** How many searches may have workers open at once. */
    int mostOpenSearches();

    /**
     * Starts one worker on each member.
     *
     * @param engine the name of the provider that makes the workers on a cluster
     * @param spec what that provider needs to make them
     * @param inThisProcess makes the same worker from the driver's own objects, which spares building them again
     */
    SearchHandle open(String engine, WordBuffer spec, Function<WorkerContext, Worker> inThisProcess);

    /** Counts the messages that have passed between members since the last call. */
    long takeMessageCount();
}
