package org.dcdd.zone;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PreImagesTest {
    private static final List<int[]> POINTS = Grid.points(6);
    private final Random random = new Random(3);

    @Test
    void undoingADelayAddsThePointsThatReachTheZoneByADelay() {
        for (int round = 0; round < 200; round++) {
            Dbm zone = Grid.zone(random, Grid.DIMENSION);
            Dbm past = zone.copy();
            PreImages.undoDelay(past);
            assertThat(Grid.isClosed(past)).isTrue();
            for (int[] point : POINTS) {
                // An open interval of delays may contain no multiple of 1/3, but contains one of 1/6.
                boolean canWait = IntStream.range(0, 60)
                        .anyMatch(delay -> Grid.contains(
                                zone, new int[] {0, 2 * point[1] + delay, 2 * point[2] + delay}, 2 * Grid.SCALE));
                assertThat(Grid.contains(past, point)).isEqualTo(canWait);
            }
        }
    }

    @Test
    void undoingAnAssignmentGivesThePointsThatItTakesIntoTheZone() {
        for (int round = 0; round < 600; round++) {
            Dbm zone = Grid.zone(random, Grid.DIMENSION);
            int clock = 1 + random.nextInt(2);
            int source = random.nextInt(3);
            int offset = random.nextInt(3);
            Dbm past = zone.copy();
            boolean nonEmpty = PreImages.undoAssignment(past, clock, source, offset);
            assertThat(!nonEmpty || Grid.isClosed(past)).isTrue();
            for (int[] point : POINTS) {
                int[] after = point.clone();
                after[clock] = point[source] + Grid.SCALE * offset;
                assertThat(nonEmpty && Grid.contains(past, point)).isEqualTo(Grid.contains(zone, after));
            }
        }
    }
}
