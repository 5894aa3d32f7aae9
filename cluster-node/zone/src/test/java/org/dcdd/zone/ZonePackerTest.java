package org.dcdd.zone;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ZonePackerTest {
    private static final int[] OFFSETS = {0, 3, 8190, 8191, 8192, 8193, 70_000, Bounds.MAX_CONSTANT};

    @Test
    void packingRoundTripsAndIsCanonical() {
        Random random = new Random(1);
        for (int dimension : new int[] {2, 3, 6, 33}) {
            ZonePacker packer = new ZonePacker(dimension);
            int[] words = packer.newBuffer();
            Map<List<Integer>, Dbm> zoneOfWords = new HashMap<>();
            for (int round = 0; round < 1000; round++) {
                Dbm zone = Grid.zone(random, dimension);
                if (random.nextBoolean()) {
                    zone.assign(1 + random.nextInt(dimension - 1), 0, OFFSETS[random.nextInt(OFFSETS.length)]);
                }
                for (int ties = random.nextInt(4); ties > 0; ties--) {
                    zone.assign(1 + random.nextInt(dimension - 1), random.nextInt(dimension), random.nextInt(3));
                }
                if (random.nextBoolean()) {
                    zone.delay();
                }
                packer.pack(zone, words);
                Dbm restored = Dbm.zero(dimension);
                packer.unpack(words, 0, restored);
                assertThat(restored).isEqualTo(zone);
                assertThat(packer.isUnconstrained(words[0])).isEqualTo(zone.equals(Dbm.unconstrained(dimension)));
                zoneOfWords.put(
                        Arrays.stream(words, 0, ZonePacker.length(words[0]))
                                .boxed()
                                .toList(),
                        zone);
            }
            assertThat(zoneOfWords.values()).doesNotHaveDuplicates();
        }
    }

    @Test
    void subsumptionOnAPackedZoneAgreesWithTheUnpackedOne() {
        Random random = new Random(2);
        ZonePacker packer = new ZonePacker(4);
        int[] words = packer.newBuffer();
        Dbm scratch = Dbm.zero(4);
        for (int round = 0; round < 20_000; round++) {
            LuBounds bounds = new LuBounds(4);
            IntStream.range(1, 4).forEach(clock -> bounds.raise(clock, random.nextInt(-1, 4), random.nextInt(-1, 4)));
            Dbm packed = Grid.zone(random, 4);
            Dbm other = Grid.zone(random, 4);
            boolean asLarger = random.nextBoolean();
            packer.pack(packed, words);
            boolean subsumes = packer.unpackWhileSubsuming(words, 0, scratch, other, asLarger, bounds);
            assertThat(subsumes).isEqualTo(asLarger ? bounds.subsumes(packed, other) : bounds.subsumes(other, packed));
            assertThat(!subsumes || scratch.equals(packed)).isTrue();
        }
    }

    @Test
    void rowsThatBoundNothingTakeNoRoom() {
        ZonePacker packer = new ZonePacker(20);
        int[] words = packer.newBuffer();
        Dbm zone = Dbm.unconstrained(20);
        zone.constrain(7, 0, Bounds.atMost(5));
        packer.pack(zone, words);
        assertThat(ZonePacker.length(words[0])).isEqualTo(3 + 10);
    }

    @Test
    void aClockAtAFixedDistanceFromAnotherTakesOneWord() {
        ZonePacker packer = new ZonePacker(20);
        int[] words = packer.newBuffer();
        Dbm zone = Dbm.zero(20);
        zone.assign(5, 0, 3);
        zone.delay();
        packer.pack(zone, words);
        assertThat(ZonePacker.length(words[0])).isEqualTo(3 + 2 * 10 + 18);
    }
}
