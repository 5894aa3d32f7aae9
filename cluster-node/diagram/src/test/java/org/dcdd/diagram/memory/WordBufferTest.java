package org.dcdd.diagram.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.dcdd.zone.Bounds;
import org.junit.jupiter.api.Test;

class WordBufferTest {
    @Test
    void everyWordSurvivesAsBytes() {
        int[] words = IntStream.concat(
                        new Random(1).ints(1000),
                        IntStream.range(0, Integer.SIZE)
                                .flatMap(bit -> IntStream.of(1 << bit, (1 << bit) - 1, -(1 << bit), ~(1 << bit))))
                .toArray();
        WordBuffer batch = new WordBuffer();
        batch.writeInts(words);
        int[] read = new int[words.length];
        WordBuffer.fromBytes(batch.toBytes()).readInts(read);
        assertThat(read).isEqualTo(words);
    }

    @Test
    void smallAndInfiniteBoundsTakeOneByte() {
        WordBuffer batch = new WordBuffer();
        batch.writeInts(new int[] {0, 31, -32, Bounds.INFINITY, Bounds.complement(Bounds.INFINITY)});
        assertThat(batch.toBytes()).hasSize(1 + 5);
    }
}
