package org.dcdd.runtime.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.dcdd.runtime.budget.ProcessorMeter;
import org.dcdd.runtime.budget.ProcessorTime;
import org.junit.jupiter.api.Test;

class WorkerThreadsTest {
    private static final long UNIT_NANOS = 2_000_000;

    @Test
    void eachTaskRunsOnceForEveryShardAndFailuresAreRethrown() {
        long[] counts = new long[5];
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        try (WorkerThreads workers = new WorkerThreads(counts.length)) {
            for (long round = 1; round < 5000 || threads.size() < 2; round++) {
                workers.run(shard -> {
                    threads.add(Thread.currentThread());
                    counts[shard]++;
                });
                assertThat(counts).containsOnly(round);
            }
            assertThatThrownBy(() -> workers.run(shard -> counts[shard] = 1 / (shard - 3)))
                    .isInstanceOf(ArithmeticException.class);
        }
    }

    @Test
    void theSpanIsTheLongestPartOfEachTaskAndTheWorkIsTheirSum() {
        try (WorkerThreads workers = new WorkerThreads(8)) {
            ProcessorTime before = ProcessorMeter.ofThisThread().read();
            workers.run(part -> compute(part == 5 ? 3 : 1));
            workers.forEach(16, index -> compute(1));
            ProcessorTime spent = ProcessorMeter.ofThisThread().read().since(before);
            assertThat(spent.span()).isGreaterThanOrEqualTo((3 + 2) * UNIT_NANOS);
            assertThat(spent.work()).isGreaterThanOrEqualTo((10 + 16) * UNIT_NANOS);
            // Of each task, seven of the eight parts are beside the span.
            assertThat(spent.work() - spent.span()).isGreaterThanOrEqualTo((7 + 7) * UNIT_NANOS);
        }
    }

    /** Uses processor time, which does not depend on the machine's load. */
    private static void compute(int units) {
        long end = ProcessorMeter.threadNanos() + units * UNIT_NANOS;
        while (ProcessorMeter.threadNanos() < end) {
            Thread.onSpinWait();
        }
    }
}
