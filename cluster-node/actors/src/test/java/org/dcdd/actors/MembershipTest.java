package org.dcdd.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dcdd.actors.Models.await;
import static org.dcdd.actors.Models.run;

import akka.actor.CoordinatedShutdown;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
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
    void membersShareOneDiagramOnlyIfTheyHaveNoRoomForOneEach() {
        // Each value of the counter has the same zones, so each member's own diagram holds nearly all of them.
        String trains = new String(Models.example("trains.xta").bytes(), StandardCharsets.UTF_8)
                .replace("N = 5", "N = 4")
                .replace("\nsystem ", """
                        int[0,5] turns;
                        process Counter() { state on; init on; trans on -> on { guard turns < 5; assign turns++; }; }
                        system Counter,\s""");
        Job job = Job.explore(Source.of("trains.xta", trains))
                .with("threads", "1")
                .with("node-format", "plain");
        try (LocalCluster cluster = LocalCluster.start(3);
                DcddClient client = await(cluster.connect())) {
            Statistics roomy = run(client, job).get(0).stats();
            assertThat(roomy.members()).extracting(Statistics.Share::group).containsExactly(0, 1, 2);

            Job tight = job.with("max-memory", String.valueOf(roomy.zoneBytes() * 3 / 4));
            assertThat(run(client, tight.with("group-size", "1")).get(0).reason())
                    .contains("memory budget");
            QueryResult shared = run(client, tight).get(0);
            assertThat(shared.verdict()).as(shared.reason()).isEqualTo(QueryResult.Verdict.SATISFIED);
            assertThat(shared.stats().members())
                    .extracting(Statistics.Share::group)
                    .containsExactly(0, 0, 0);
            assertThat(shared.stats().discreteStates()).isEqualTo(roomy.discreteStates());
        }
    }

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
