package org.dcdd.semantics.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Range;
import org.junit.jupiter.api.Test;

class StatePackerTest {
    private static final List<Range> KINDS = List.of(
            Range.ALL,
            Range.BOOLEAN,
            new Range(7, 7),
            new Range(-3, 4),
            new Range(0, 999),
            new Range(-1, Integer.MAX_VALUE));

    /** The format of checkpoints: the fields follow each other from the lowest bit on. */
    private static int[] packedAsOneNumber(List<Range> layout, int[] state) {
        BigInteger number = BigInteger.ZERO;
        int bits = 0;
        for (int field = 0; field < state.length; field++) {
            number = number.or(
                    BigInteger.valueOf((long) state[field] - layout.get(field).min())
                            .shiftLeft(bits));
            bits += BigInteger.valueOf(layout.get(field).size() - 1).bitLength();
        }
        BigInteger all = number;
        return IntStream.range(0, (bits + 31) / 32)
                .map(word -> all.shiftRight(32 * word).intValue())
                .toArray();
    }

    @Test
    void theResultDoesNotDependOnWhatWasPackedOrUnpackedBefore() {
        Random random = new Random(2);
        for (int round = 0; round < 200; round++) {
            List<Range> layout = Stream.generate(() -> KINDS.get(random.nextInt(KINDS.size())))
                    .limit(1 + random.nextInt(100))
                    .toList();
            StatePacker packer = new StatePacker(layout);
            List<int[]> states =
                    new ArrayList<>(List.of(layout.stream().mapToInt(Range::max).toArray()));
            for (int step = 0; step < 100; step++) {
                int[] state = states.get(random.nextInt(states.size())).clone();
                int field = random.nextInt(state.length);
                state[field] = (int) (layout.get(field).min()
                        + random.nextLong(layout.get(field).size()));
                states.add(state);
                int[] expected = packedAsOneNumber(layout, state);
                if (random.nextBoolean()) {
                    int[] packed = packer.newPacked();
                    packer.pack(state, packed);
                    assertThat(packed).isEqualTo(expected);
                } else {
                    int[] unpacked = new int[state.length];
                    assertThat(packer.isValid(expected, unpacked)).isTrue();
                    assertThat(unpacked).isEqualTo(state);
                }
            }
        }
    }

    @Test
    void aValueOutsideItsRangeAndABitAfterTheLastFieldAreInvalid() {
        StatePacker packer = new StatePacker(List.of(new Range(0, 4), Range.BOOLEAN));
        assertThat(packer.isValid(new int[] {0b0101}, new int[2])).isFalse();
        assertThat(packer.isValid(new int[] {0b1_0000}, new int[2])).isFalse();
        assertThat(packer.isValid(new int[] {0b1100}, new int[2])).isTrue();
    }
}
