package org.dcdd.diagram.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Dbm;
import org.junit.jupiter.api.Test;

class ZonePoolTest {
    private static final int DIMENSION = 60;

    private static Dbm point(int value) {
        Dbm zone = Dbm.zero(DIMENSION);
        zone.assign(1, 0, value);
        return zone;
    }

    @Test
    void retainedZonesSurviveEvictionAndNoIdIsReused() {
        ZonePool pool = new ZonePool(DIMENSION);
        Random random = new Random(1);
        Map<Integer, Integer> retained = new HashMap<>();
        Map<Long, Integer> valueOfId = new HashMap<>();
        Dbm read = Dbm.zero(DIMENSION);
        for (int round = 0; round < 60_000; round++) {
            int value = random.nextInt(20_000);
            int zone = pool.intern(point(value));
            pool.read(zone, read);
            assertThat(read).isEqualTo(point(value));
            assertThat(valueOfId.computeIfAbsent(pool.id(zone), id -> value)).isEqualTo(value);
            if (retained.containsKey(value)) {
                assertThat(zone).isEqualTo(retained.remove(value));
                pool.release(zone);
            } else if (value % 20 == 0) {
                retained.put(value, zone);
                pool.retain(zone);
            }
        }
        assertThat(valueOfId).hasSizeGreaterThan(40_000);
        assertThat(pool.bytes()).isLessThan(3 << 20);
    }

    @Test
    void aZoneCanBeSentToAnotherPool() {
        ZonePool sender = new ZonePool(DIMENSION);
        ZonePool receiver = new ZonePool(DIMENSION);
        WordBuffer buffer = new WordBuffer();
        sender.send(point(1), buffer);
        sender.send(point(1_000_000), buffer);
        WordBuffer arrived = WordBuffer.fromBytes(buffer.toBytes());
        assertThat(receiver.receive(arrived)).isEqualTo(receiver.intern(point(1)));
        assertThat(receiver.receive(arrived)).isEqualTo(receiver.intern(point(1_000_000)));
    }
}
