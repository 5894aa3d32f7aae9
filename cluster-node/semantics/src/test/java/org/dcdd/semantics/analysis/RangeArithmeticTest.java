package org.dcdd.semantics.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RangeArithmeticTest {
    @ParameterizedTest
    @EnumSource
    void aRangeHoldsEveryResultOfItsOperator(Operator operator) {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            Range left = range(random);
            Range right = range(random);
            Range result = RangeArithmetic.combine(operator, left, right);
            left.values()
                    .forEach(first -> right.values()
                            .forEach(second -> assertThat(apply(operator, first, second))
                                    .as("%d %s %d", first, operator, second)
                                    .allMatch(result::contains)));
        }
    }

    private static Range range(Random random) {
        int min = random.nextInt(4) == 0 ? random.nextInt(-40, 40) : random.nextInt(-4, 6);
        return new Range(min, min + random.nextInt(5));
    }

    private static List<Integer> apply(Operator operator, int left, int right) {
        try {
            return List.of(operator.apply(left, right));
        } catch (ModelFault noResult) {
            return List.of();
        }
    }
}
