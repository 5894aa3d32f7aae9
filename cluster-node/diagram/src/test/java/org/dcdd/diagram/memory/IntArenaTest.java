package org.dcdd.diagram.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntArenaTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 5, 16_384, 16_385, 40_000})
    void keepsItsWordsWhenTruncatedAndGivesZeroesAfterThem(int kept) {
        IntArena arena = new IntArena();
        for (int word = 0; word < 70_000; word++) {
            arena.set(arena.allocate(1), word + 1);
        }
        long bytesBefore = arena.bytes();
        arena.truncate(kept);
        assertThat(arena.bytes()).isLessThan(bytesBefore);
        assertThat(arena.allocate(50_000)).isEqualTo(kept);
        assertThat(IntStream.range(0, kept + 50_000)).allMatch(word -> arena.get(word) == (word < kept ? word + 1 : 0));
    }

    @Test
    void aLongMaySpanTwoPages() {
        IntArena arena = new IntArena();
        arena.allocate(20_000);
        arena.setLong(16_383, 0x7123_4567_89AB_CDEFL);
        assertThat(arena.getLong(16_383)).isEqualTo(0x7123_4567_89AB_CDEFL);
    }
}
