package org.dcdd.job;

import org.dcdd.checker.Crews;
import org.dcdd.checker.Venues;
import org.dcdd.checker.backward.BorderExchange;
import org.dcdd.checker.backward.Capsules;
import org.dcdd.checker.search.Allowance;
import org.dcdd.checker.spread.RemoteCapsules;
import org.dcdd.checker.spread.RemoteCrew;
import org.dcdd.checker.spread.Topology;
import org.dcdd.diagram.relay.Post;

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

    /** @param post the conductor's station */
    public static Workplace onMembers(Topology topology, Post post, Choices choices, BorderExchange exchange) {
        return new Workplace(
                RemoteCrew.over(topology, post),
                RemoteCrew.venues(topology, post, choices.format()),
                new RemoteCapsules(topology, post),
                exchange,
                topology.allowance(0, () -> 0));
    }
}
