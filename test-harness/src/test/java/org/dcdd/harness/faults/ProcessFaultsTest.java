package org.dcdd.harness.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.harness.Checkout.EXAMPLES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dcdd.harness.cluster.JavaProcess;
import org.dcdd.harness.cluster.ProcessCluster;
import org.dcdd.harness.cluster.QuickStart;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ProcessFaultsTest {
    private static final Workloads WORKLOADS = new Workloads(EXAMPLES);

    @TempDir
    Path folder;

    private ProcessCluster cluster;
    private String model;

    @BeforeEach
    void prepare() throws IOException {
        cluster = QuickStart.cluster(folder, "-Xmx256m");
        model = Files.write(folder.resolve("nine.xta"), WORKLOADS.fischer(9, 10).bytes())
                .toString();
    }

    @AfterEach
    void stop() {
        try (ProcessCluster processes = cluster) {
            assertThat(processes.allOutput()).doesNotContain("\tat ");
        }
    }

    private JavaProcess finished(int status, String... arguments) {
        JavaProcess process = cluster.dcdd(arguments);
        assertThat(process.awaitExit()).as(cluster::allOutput).isEqualTo(status);
        return process;
    }

    /** Starting members takes most of the time, so one cluster grows to four and then loses them one by one. */
    @Test
    @Timeout(value = 8, unit = TimeUnit.MINUTES)
    void aClusterOutgrowsALimitAndOutlivesItsMembers() throws IOException {
        String impatient = Files.writeString(
                        folder.resolve("impatient.conf"),
                        "akka.cluster.failure-detector.acceptable-heartbeat-pause = 5s")
                .toString();
        // The last loss is then that of the lower address of two, which is the half that Akka would keep.
        Iterator<Integer> ports = Stream.generate(ProcessCluster::freePort)
                .distinct()
                .limit(4)
                .sorted(Comparator.reverseOrder())
                .iterator();
        cluster.addMember(ports.next(), "--threads", "1", "--config", impatient);
        String[] limited = {"explore", model, "--cluster", cluster.seed(), "--max-memory", "2m"};
        assertThat(finished(3, limited).output()).contains(cluster.seed(), "memory budget of 2.0 MB");

        ports.forEachRemaining(port -> cluster.addMember(port, "--threads", "1", "--config", impatient));
        cluster.connect(4).close();
        assertThat(finished(0, limited).output()).contains("81,035 discrete states");

        ProcessFaultRun trial = new ProcessFaultRun(cluster, folder, WORKLOADS);
        assertThat(trial.run(ProcessFault.STOP_COORDINATOR, false, new Random(1))
                        .outcome())
                .as(cluster::allOutput)
                .isEqualTo(Outcome.UNKNOWN);
        assertThat(trial.run(ProcessFault.KILL_COORDINATOR, true, new Random(1)).outcome())
                .as(cluster::allOutput)
                .isEqualTo(Outcome.RIGHT_AFTER_RESUMING);
        String last = cluster.addressOf(cluster.members().get(1));
        ProcessFaultRun.Summary account = trial.run(ProcessFault.KILL_MEMBER, false, new Random(1));
        assertThat(account.outcome()).as(cluster::allOutput).isEqualTo(Outcome.UNKNOWN);
        assertThat(account.output()).contains("the member " + last + " has gone");
    }

    /** The first two runs save after every round, so the disk sets their pace, however fast the search is. */
    @Test
    void aRunThatIsKilledAndOneThatIsAskedToStopBothGoOn() throws IOException {
        String large = Files.write(
                        folder.resolve("ten.xta"), WORKLOADS.fischer(10, 10).bytes())
                .toString();
        Path saved = folder.resolve("saved");
        Path file = saved.resolve("checkpoint.dcdd");
        try (JavaProcess killed =
                cluster.dcdd("explore", large, "--checkpoint", saved.toString(), "--checkpoint-every", "1ms")) {
            JavaProcess.await(() -> Files.exists(file), killed::output);
        }
        long size = Files.size(file);
        JavaProcess asked = cluster.dcdd("resume", saved.toString(), "--checkpoint-every", "1ms");
        JavaProcess.await(() -> file.toFile().length() != size, asked::output);
        asked.terminate();
        assertThat(asked.awaitExit()).as(asked::output).isEqualTo(3);
        assertThat(asked.output()).contains("the run was interrupted", "dcdd resume");
        assertThat(finished(0, "resume", saved.toString()).output())
                .contains("260,998 discrete states", "before the checkpoint");
    }
}
