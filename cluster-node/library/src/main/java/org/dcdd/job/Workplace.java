package org.dcdd.job;

import java.util.List;
import org.dcdd.checker.backward.BorderExchange;
import org.dcdd.checker.backward.Capsules;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.checker.saturation.Venues;
import org.dcdd.checker.spread.Explorers;
import org.dcdd.checker.spread.Topology;
import org.dcdd.checker.zones.Crews;
import org.dcdd.diagram.layer.LocalChain;
import org.dcdd.diagram.relay.Post;
import org.dcdd.diagram.store.StoreFactory;

/**
 * Where a job's searches run.
 *
 * @param crews for the zone engine
 * @param venues for saturation
 * @param capsules for the backward engine
 * @param exchange likewise, if the job does not choose
 * @param allowance for what runs beside those, on the caller's thread
 */
public record Workplace(Crews crews, Venues venues, Capsules capsules, BorderExchange exchange, Allowance allowance) {

    Workplace with(Venues others) {
        return new Workplace(crews, others, capsules, exchange, allowance);
    }

    /** This process's threads. */
    public static Workplace embedded(Choices choices) {
        Allowance allowance = embeddedAllowance(choices);
        int threads =
                choices.threads().orElse(Math.min(Runtime.getRuntime().availableProcessors(), Choices.MAX_THREADS));
        return new Workplace(
                Crews.embedded(embeddedStores(choices), threads, allowance),
                Venues.embedded(choices.format(), List.of(allowance)),
                Capsules.embedded(List.of(allowance)),
                BorderExchange.PUSH,
                allowance);
    }

    private static Allowance embeddedAllowance(Choices choices) {
        return Allowance.embedded(choices.limits().memory().orElse(Heap.defaultBudget()));
    }

    static StoreFactory embeddedStores(Choices choices) {
        Allowance allowance = embeddedAllowance(choices);
        return choices.stores(() -> new LocalChain(allowance::requireWithinReach), allowance);
    }

    /** @param post the conductor's station */
    public static Workplace onMembers(Topology topology, Post post, Choices choices, BorderExchange exchange) {
        Explorers explorers = new Explorers(topology, post);
        return new Workplace(
                explorers.crews(),
                explorers.venues(choices.format()),
                explorers.capsules(),
                exchange,
                topology.allowance(0, () -> 0));
    }
}
