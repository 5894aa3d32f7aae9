package org.dcdd.job;

import org.dcdd.checker.Crews;
import org.dcdd.checker.Venues;
import org.dcdd.checker.search.Allowance;
import org.dcdd.checker.spread.RemoteCrew;
import org.dcdd.checker.spread.Topology;
import org.dcdd.diagram.relay.Post;

/**
 * Where a job's searches run.
 *
 * @param crews for the zone engine
 * @param venues for saturation
 * @param allowance for what runs beside those, on the caller's thread
 */
public record Workplace(Crews crews, Venues venues, Allowance allowance) {

    /** @param post the conductor's station */
    public static Workplace onMembers(Topology topology, Post post, Choices choices) {
        return new Workplace(
                RemoteCrew.over(topology, post),
                RemoteCrew.venues(topology, post, choices.format()),
                topology.allowance(0, () -> 0));
    }
}
