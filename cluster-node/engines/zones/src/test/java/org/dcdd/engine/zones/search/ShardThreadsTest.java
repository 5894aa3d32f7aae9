package org.dcdd.engine.zones.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class ShardThreadsTest {
    @Test
    void everyLaneRunsEachTaskOnceAndFailuresComeBack() {
        long[] counts = new long[5];
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        try (ShardThreads workers = new ShardThreads(counts.length)) {
            for (long round = 1; round < 5000 || threads.size() < 2; round++) {
                workers.run(lane -> {
                    threads.add(Thread.currentThread());
                    counts[lane]++;
                });
                assertThat(counts).containsOnly(round);
            }
            assertThatThrownBy(() -> workers.run(lane -> counts[lane] = 1 / (lane - 3)))
                    .isInstanceOf(ArithmeticException.class);
        }
    }
}
