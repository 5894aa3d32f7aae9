package org.dcdd.semantics.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.dcdd.model.Range;
import org.junit.jupiter.api.Test;

class StateTableTest {
    @Test
    void numbersAndRestoresStatesOfAnyLayout() {
        Random random = new Random(1);
        List<Range> kinds =
                List.of(Range.ALL, Range.BOOLEAN, new Range(7, 7), new Range(-3, 4), new Range(-1, Integer.MAX_VALUE));
        for (int round = 0; round < 100; round++) {
            List<Range> layout = Stream.generate(() -> kinds.get(random.nextInt(kinds.size())))
                    .limit(1 + random.nextInt(round < 90 ? 9 : 200))
                    .toList();
            StateTable table = new StateTable(layout);
            Map<List<Integer>, Integer> expected = new HashMap<>();
            for (int count = 0; count < 300; count++) {
                int[] state = layout.stream()
                        .mapToInt(range -> random.nextBoolean() ? range.min() : range.max())
                        .toArray();
                assertThat(table.intern(state))
                        .isEqualTo(expected.computeIfAbsent(
                                Arrays.stream(state).boxed().toList(), unused -> expected.size()));
            }
            int[] restored = new int[layout.size()];
            expected.forEach((state, number) -> {
                table.read(number, restored);
                assertThat(Arrays.stream(restored).boxed()).isEqualTo(state);
            });
        }
    }
}
