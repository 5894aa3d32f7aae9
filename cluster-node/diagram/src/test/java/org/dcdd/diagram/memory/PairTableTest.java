package org.dcdd.diagram.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PairTableTest {
    @Test
    void numbersPairsLikeAMapAcrossGrowthAndClearing() {
        Random random = new Random(1);
        PairTable table = new PairTable();
        for (int round = 0; round < 50; round++) {
            Map<List<Long>, Integer> expected = new HashMap<>();
            for (int count = random.nextInt(2000); count > 0; count--) {
                long first = random.nextLong(40) << 32;
                long second = random.nextLong(40);
                expected.putIfAbsent(List.of(first, second), expected.size());
                assertThat(table.intern(first, second)).isEqualTo(expected.get(List.of(first, second)));
            }
            assertThat(table.size()).isEqualTo(expected.size());
            table.clear();
        }
    }
}
