package org.dcdd.diagram.mdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OperationCacheTest {
    @Test
    void aFullCacheForgetsEntriesButNeverTheNewestAndGivesNoWrongResult() {
        Random random = new Random(1);
        OperationCache cache = new OperationCache();
        Map<Long, Long> latest = new HashMap<>();
        int forgotten = 0;
        for (int step = 0; step < 20_000; step++) {
            long key = 1 + random.nextInt(300);
            long found = cache.get(key);
            if (found != OperationCache.ABSENT) {
                assertThat(found).isEqualTo(latest.get(key));
            } else if (latest.containsKey(key)) {
                forgotten++;
            }
            latest.put(key, (long) step);
            cache.put(key, step, 1024);
            assertThat(cache.get(key)).isEqualTo(step);
        }
        assertThat(forgotten).isBetween(1, 19_000);
        assertThat(cache.bytes()).isEqualTo(1024);
    }
}
