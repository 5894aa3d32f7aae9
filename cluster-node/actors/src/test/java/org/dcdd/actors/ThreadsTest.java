package org.dcdd.actors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Searches that are long enough for the threads to run side by side. */
@Tag("slow")
class ThreadsTest {
    /** Its states have hundreds of zones each. */
    private static final Source RETRIES = Source.of("retries.xta", """
            typedef int[0,2] id_t;
            process Sender(const id_t me) {
              clock gap, total; int[0,2] tries;
              state idle, trying, done { gap <= 4 };
              init idle;
              trans idle -> trying { assign gap = 0, total = 0, tries = 0; },
                trying -> trying { guard gap > 2 && tries < 2; assign gap = 0, tries++; },
                trying -> done { guard total < 9 && tries == 2 && gap <= 1; },
                done -> idle { guard gap >= 3; };
            }
            system Sender;""");

    @Test
    void verdictsAndDiscreteStatesDependNeitherOnTheThreadsNorOnTheStore() {
        for (Job job : List.of(
                Job.verify(Models.fischer(7), Models.EXCLUSION, "A[] not deadlock")
                        .with("symmetry", "off"),
                Job.verify(Models.fischer(20), Models.EXCLUSION),
                Job.verify(
                        RETRIES,
                        "A[] Sender(0).done imply Sender(0).total > 4",
                        "sup{Sender(1).done}: Sender(1).total"))) {
            List<QueryResult> plain = Models.embedded(
                    job.with("threads", "1").with("store", "dbm").with("search", "bfs"));
            assertThat(plain).extracting(QueryResult::verdict).containsOnly(QueryResult.Verdict.SATISFIED);
            for (String threads : List.of("1", "2", "5")) {
                assertThat(Models.embedded(job.with("threads", threads)))
                        .usingRecursiveFieldByFieldElementComparatorOnFields(
                                "verdict", "bounds", "stats.discreteStates")
                        .isEqualTo(plain);
            }
        }
    }

    /** Zones that a later one covers stay in the store. If whole levels of them get in, nodes outnumber the states. */
    @Test
    void threadsDoNotFloodTheDiagramWithCoveredZones() {
        Job job = Job.explore(Models.fischer(9));
        assertThat(Models.embedded(job.with("threads", "4")).get(0).stats().nodes())
                .isLessThan(40_000);
    }
}
