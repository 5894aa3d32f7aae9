package org.dcdd.job;

import java.util.List;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.diagram.transport.Mailbox;
import org.dcdd.engine.backward.BorderExchange;
import org.dcdd.engine.backward.Capsules;
import org.dcdd.engine.saturation.Venues;
import org.dcdd.engine.zones.Crews;
import org.dcdd.runtime.budget.MemoryBudget;
import org.dcdd.runtime.worker.RemoteWorkerGroup;
import org.dcdd.runtime.worker.Topology;

/**
 * Where a job's searches run.
 *
 * @param crews for the zone engine
 * @param venues for saturation
 * @param capsules for the backward engine
 * @param exchange likewise, if the job does not choose
 * @param budget for what runs beside those, on the caller's thread
 */
public record Workplace(Crews crews, Venues venues, Capsules capsules, BorderExchange exchange, MemoryBudget budget) {

    Workplace with(Venues others) {
        return new Workplace(crews, others, capsules, exchange, budget);
    }

    /** This process's threads. */
    public static Workplace embedded(JobOptions choices) {
        MemoryBudget budget = embeddedBudget(choices);
        int threads =
                choices.threads().orElse(Math.min(Runtime.getRuntime().availableProcessors(), JobOptions.MAX_THREADS));
        return new Workplace(
                Crews.embedded(embeddedStores(choices), threads, budget),
                Venues.embedded(choices.format(), List.of(budget)),
                Capsules.embedded(List.of(budget)),
                BorderExchange.PUSH,
                budget);
    }

    private static MemoryBudget embeddedBudget(JobOptions choices) {
        return MemoryBudget.embedded(choices.limits().memory().orElse(HeapUsage.defaultBudget()));
    }

    static StoreFactory embeddedStores(JobOptions choices) {
        MemoryBudget budget = embeddedBudget(choices);
        return choices.stores(() -> new LocalChain(budget::requireWithinReach), budget);
    }

    /** @param mailbox the conductor's station */
    public static Workplace onMembers(Topology topology, Mailbox mailbox, JobOptions choices, BorderExchange exchange) {
        RemoteWorkerGroup explorers = new RemoteWorkerGroup(topology, mailbox);
        return new Workplace(
                explorers.crews(),
                explorers.venues(choices.format()),
                explorers.capsules(),
                exchange,
                topology.budget(0, () -> 0));
    }
}
