package org.dcdd.diagram.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordArenaTest {
    @Test
    void recordsOfAnySizeSurviveGrowthAndTrimming() {
        RecordArena arena = new RecordArena();
        ByteCursor cursor = new ByteCursor();
        int[] lengths = IntStream.range(0, 10_000)
                .map(record -> record % 3000 == 7 ? 40_000 : 1 + record % 9)
                .toArray();
        for (int record = 0; record < lengths.length; record++) {
            cursor.startWriting(lengths[record]);
            IntStream.range(record, record + lengths[record]).forEach(cursor::writeInt);
            arena.append(cursor);
            assertThat(arena.matches(record, cursor)).isTrue();
            if (record % 1024 == 7 || record % 1024 == 1023) {
                arena.trim();
            }
        }
        for (int record = 0; record < lengths.length; record++) {
            arena.open(record, cursor);
            assertThat(IntStream.range(record, record + lengths[record])).allMatch(word -> cursor.readInt() == word);
        }
    }
}
