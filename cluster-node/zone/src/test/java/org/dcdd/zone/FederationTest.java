package org.dcdd.zone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.zone.Grid.DIMENSION;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FederationTest {
    private static final List<int[]> POINTS = Grid.points(8);
    private final Random random = new Random(2);

    private Federation federation() {
        Federation federation = Federation.EMPTY;
        for (int count = random.nextInt(4); count > 0; count--) {
            federation = federation.union(Federation.of(Grid.zone(random, DIMENSION)));
        }
        return federation;
    }

    @Test
    void operationsAreThoseOfSets() {
        for (int round = 0; round < 300; round++) {
            Federation left = federation();
            Federation right = federation();
            Federation union = left.union(right);
            Federation difference = left.minus(right);
            Federation part = left.constrain(1, 2, Bounds.lessThan(1));
            for (int[] point : POINTS) {
                boolean inLeft = Grid.contains(left, point);
                boolean inRight = Grid.contains(right, point);
                assertThat(Grid.contains(union, point)).isEqualTo(inLeft || inRight);
                assertThat(Grid.contains(difference, point)).isEqualTo(inLeft && !inRight);
                assertThat(Grid.contains(part, point)).isEqualTo(inLeft && point[1] - point[2] < Grid.SCALE);
            }
        }
    }

    @Test
    void includesAZoneThatOnlySeveralZonesCoverTogether() {
        Dbm all = Dbm.unconstrained(2);
        Federation below = Federation.of(all).constrain(1, 0, Bounds.lessThan(2));
        Federation above = Federation.of(all).constrain(0, 1, Bounds.lessThan(-2));
        Federation from = Federation.of(all).constrain(0, 1, Bounds.atMost(-2));
        assertThat(below.union(above).includes(all)).isFalse();
        assertThat(below.union(from).includes(all)).isTrue();
    }
}
