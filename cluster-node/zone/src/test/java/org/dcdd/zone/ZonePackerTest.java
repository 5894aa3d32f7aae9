package org.dcdd.zone;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ZonePackerTest {
    private static final int[] OFFSETS = {0, 3, 8190, 8191, 8192, 8193, 70_000, Bounds.MAX_CONSTANT};

    @Test
    void everyZoneComesBackAndOnlyEqualZonesShareARun() {
        Random random = new Random(1);
        for (int dimension : new int[] {2, 3, 6, 33}) {
            ZonePacker packer = new ZonePacker(dimension);
            int[] run = packer.newRun();
            Map<List<Integer>, Dbm> zoneOfRun = new HashMap<>();
            for (int round = 0; round < 1000; round++) {
                Dbm zone = Grid.zone(random, dimension);
                if (random.nextBoolean()) {
                    zone.assign(1 + random.nextInt(dimension - 1), 0, OFFSETS[random.nextInt(OFFSETS.length)]);
                }
                if (random.nextBoolean()) {
                    zone.delay();
                }
                packer.pack(zone, run);
                Dbm restored = Dbm.zero(dimension);
                packer.unpack(run, 0, restored);
                assertThat(restored).isEqualTo(zone);
                zoneOfRun.put(
                        Arrays.stream(run, 0, ZonePacker.length(run[0])).boxed().toList(), zone);
            }
            assertThat(zoneOfRun.values()).doesNotHaveDuplicates();
        }
    }

    @Test
    void rowsThatBoundNothingTakeNoRoom() {
        ZonePacker packer = new ZonePacker(20);
        int[] run = packer.newRun();
        Dbm zone = Dbm.unconstrained(20);
        zone.constrain(7, 0, Bounds.atMost(5));
        packer.pack(zone, run);
        assertThat(ZonePacker.length(run[0])).isEqualTo(2 + 10);
    }
}
