package org.dcdd.runtime.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class WorkerThreadsTest {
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
}
