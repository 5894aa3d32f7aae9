package org.dcdd.diagram.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IntArenaTest {
    @Test
    void keepsValuesAcrossPagesAndAllocatesZeros() {
        IntArena arena = new IntArena();
        for (int word = 0; word < 70_000; word++) {
            arena.set(arena.allocate(1), word + 1);
        }
        assertThat(arena.allocate(50_000)).isEqualTo(70_000);
        assertThat(IntStream.range(0, 120_000)).allMatch(word -> arena.get(word) == (word < 70_000 ? word + 1 : 0));
    }

    @Test
    void aLongMaySpanTwoPages() {
        IntArena arena = new IntArena();
        arena.allocate(20_000);
        arena.setLong(16_383, 0x7123_4567_89AB_CDEFL);
        assertThat(arena.getLong(16_383)).isEqualTo(0x7123_4567_89AB_CDEFL);
    }
}
