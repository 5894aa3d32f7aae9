package org.dcdd.zone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dcdd.zone.Grid.DIMENSION;
import static org.dcdd.zone.Grid.SCALE;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DbmTest {
    private static final List<int[]> POINTS = Grid.points(9);
    private final Random random = new Random(1);

    @Test
    void holdsExactlyThePointsThatSatisfyItsConstraints() {
        for (int round = 0; round < 500; round++) {
            Constraints constraints = Grid.constraints(random, DIMENSION, random.nextInt(5));
            Dbm zone = Dbm.unconstrained(DIMENSION);
            boolean nonEmpty = zone.constrain(constraints);
            assertThat(POINTS)
                    .allMatch(point -> Grid.satisfies(point, constraints) == (nonEmpty && Grid.contains(zone, point)));
            assertThat(POINTS.stream().anyMatch(point -> Grid.satisfies(point, constraints)))
                    .isEqualTo(nonEmpty);
        }
    }

    @Test
    void incrementalClosureAgreesWithFullClosure() {
        for (int round = 0; round < 5000; round++) {
            Constraints constraints = Grid.constraints(random, 6, random.nextInt(8));
            Dbm incremental = Dbm.unconstrained(6);
            Dbm full = Dbm.zero(6);
            boolean nonEmpty = full.set(constraints);
            assertThat(incremental.constrain(constraints)).isEqualTo(nonEmpty);
            assertThat(full).isEqualTo(nonEmpty ? incremental : Dbm.unconstrained(6));
        }
    }

    @Test
    void delayAddsExactlyThePointsThatTimeReaches() {
        for (int round = 0; round < 200; round++) {
            Dbm before = Grid.zone(random, DIMENSION);
            Dbm after = before.copy();
            after.delay();
            assertThat(Grid.isClosed(after)).isTrue();
            assertThat(POINTS).allMatch(point -> Grid.contains(after, point) == hasPastIn(before, point));
        }
    }

    private static boolean hasPastIn(Dbm zone, int[] point) {
        return IntStream.rangeClosed(0, 2 * Math.min(point[1], point[2]))
                .anyMatch(delay ->
                        Grid.contains(zone, new int[] {0, 2 * point[1] - delay, 2 * point[2] - delay}, 2 * SCALE));
    }

    @Test
    void delayUnderAnInvariantEqualsDelayAndConstraining() {
        for (int round = 0; round < 5000; round++) {
            Dbm zone = Grid.zone(random, 5);
            Constraints invariant = Grid.constraints(random, 5, 3);
            if (zone.constrain(invariant)) {
                Dbm expected = zone.copy();
                expected.delay();
                expected.constrain(invariant);
                zone.delay(invariant);
                assertThat(zone).isEqualTo(expected);
            }
        }
    }

    @Test
    void delayWithAStoppedClockMovesOnlyTheOther() {
        BitSet stopped = BitSet.valueOf(new long[] {0b100});
        for (int round = 0; round < 200; round++) {
            Dbm before = Grid.zone(random, DIMENSION);
            Dbm after = before.copy();
            after.delayExcept(stopped);
            assertThat(Grid.isClosed(after)).isTrue();
            assertThat(POINTS)
                    .allMatch(point -> Grid.contains(after, point)
                            == IntStream.rangeClosed(0, 2 * point[1])
                                    .anyMatch(earlier ->
                                            Grid.contains(before, new int[] {0, earlier, 2 * point[2]}, 2 * SCALE)));
        }
    }

    @Test
    void assignmentGivesTheImageOfThePoints() {
        for (int round = 0; round < 300; round++) {
            Dbm before = Grid.zone(random, DIMENSION);
            int source = random.nextInt(DIMENSION);
            int offset = random.nextInt(3);
            Dbm after = before.copy();
            after.assign(1, source, offset);
            assertThat(Grid.isClosed(after)).isTrue();
            assertThat(Grid.points(5))
                    .allMatch(point -> Grid.contains(after, point)
                            == IntStream.range(0, 40 * SCALE)
                                    .mapToObj(old -> new int[] {0, old, 2 * point[2]})
                                    .anyMatch(old -> Grid.contains(before, old, 2 * SCALE)
                                            && old[source] + 2 * offset * SCALE == 2 * point[1]));
        }
    }

    @Test
    void inclusionIsInclusionOfPoints() {
        for (int round = 0; round < 500; round++) {
            Dbm large = Grid.zone(random, DIMENSION);
            Dbm small = Grid.zone(random, DIMENSION);
            assertThat(large.includes(small))
                    .isEqualTo(Grid.points(14).stream()
                            .allMatch(point -> !Grid.contains(small, point) || Grid.contains(large, point)));
        }
    }

    @Test
    void minimalConstraintsRebuildTheZone() {
        Constraints minimal = new Constraints();
        for (int round = 0; round < 5000; round++) {
            Dbm zone = Grid.zone(random, 6);
            new MinimalConstraints(6).find(zone, minimal);
            Dbm rebuilt = Dbm.zero(6);
            assertThat(rebuilt.set(minimal)).isTrue();
            assertThat(rebuilt).isEqualTo(zone);
            assertThat(minimal.size() == 0).isEqualTo(zone.equals(Dbm.unconstrained(zone.dimension())));
        }
    }

    @Test
    void minimalConstraintsLeaveOutWhatIsImplied() {
        Dbm zone = Dbm.unconstrained(4);
        zone.constrain(1, 2, Bounds.atMost(1));
        zone.constrain(2, 3, Bounds.lessThan(1));
        zone.constrain(3, 0, Bounds.atMost(1));
        assertThat(zone).hasToString("[x1-x2<=1, x2-x3<1, x3-x0<=1]");
    }

    @Test
    void aChainOfFiveOfTheLargestConstantsFitsAndALongerOneFails() {
        Dbm zone = Dbm.unconstrained(7);
        for (int clock = 1; clock <= 5; clock++) {
            zone.constrain(clock, clock - 1, Bounds.atMost(Bounds.MAX_CONSTANT));
        }
        assertThat(Bounds.value(zone.bound(5, 0))).isEqualTo(5 * Bounds.MAX_CONSTANT);
        assertThatThrownBy(() -> zone.constrain(6, 5, Bounds.atMost(Bounds.MAX_CONSTANT)))
                .isInstanceOf(BoundOverflowException.class);
    }

    @Test
    void repeatedOffsetsFailInsteadOfOverflowing() {
        Dbm zone = Dbm.zero(2);
        assertThatThrownBy(() -> IntStream.range(0, 100).forEach(step -> zone.assign(1, 1, Bounds.MAX_CONSTANT)))
                .isInstanceOf(BoundOverflowException.class);
    }
}
