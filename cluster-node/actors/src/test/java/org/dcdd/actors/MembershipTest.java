package org.dcdd.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dcdd.actors.Models.await;
import static org.dcdd.actors.Models.run;

import akka.actor.CoordinatedShutdown;
import java.util.List;
import java.util.Map;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.protocol.client.DcddClient;
import org.dcdd.protocol.client.RemoteStore;
import org.dcdd.protocol.client.RunningJob;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Members that differ, come and go. */
@Tag("slow")
class MembershipTest {
    @Test
    void aMemberThatJoinsLetsAJobFitThatDidNotAndTakesItsShareByBudget() {
        Job job = Job.explore(Models.fischer(8));
        try (LocalCluster cluster = LocalCluster.start(List.of(Map.of("max-memory", "512k", "threads", "1")));
                DcddClient client = await(cluster.connect())) {
            QueryResult tooLarge = run(client, job).get(0);
            assertThat(tooLarge.verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
            assertThat(tooLarge.reason()).contains(cluster.members().get(0).address(), "memory budget of 0.5 MB");

            cluster.add(Map.of("max-memory", "30m", "threads", "1"));
            cluster.awaitAll();
            Statistics stats = run(client, job).get(0).stats();
            assertThat(stats.discreteStates())
                    .isEqualTo(Models.embedded(job).get(0).stats().discreteStates());
            assertThat(10 * stats.members().get(0).discreteBytes())
                    .isLessThan(stats.members().get(1).discreteBytes());
        }
    }

    @Test
    void theLossOfAMemberEndsTheJobAndTheStoreAndTheNextJobRunsWithoutIt() {
        try (LocalCluster cluster = LocalCluster.start(2);
                DcddClient client = await(cluster.connect())) {
            RemoteStore store = await(client.openStore(2));
            RunningJob running = Models.startEndless(client);
            Member lost = cluster.members().get(1);
            CoordinatedShutdown.get(lost.system()).runAll(CoordinatedShutdown.unknownReason());
            QueryResult result = await(running.result()).results().get(0);
            assertThat(result.verdict()).isEqualTo(QueryResult.Verdict.UNKNOWN);
            assertThat(result.reason()).contains(lost.address());
            assertThatThrownBy(() -> await(store.statistics())).hasMessageContaining(lost.address());
            QueryResult next =
                    run(client, Job.verify(Models.fischer(2), Models.EXCLUSION)).get(0);
            assertThat(next.verdict()).isEqualTo(QueryResult.Verdict.SATISFIED);
            assertThat(next.stats().members()).hasSize(1);
        }
    }
}
