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
    void retainedZonesStayWhileOthersComeAndGoAndNoNameIsGivenTwice() {
        ZonePool pool = new ZonePool(DIMENSION);
        Random random = new Random(1);
        Map<Integer, Integer> retained = new HashMap<>();
        Map<Long, Integer> valueOfName = new HashMap<>();
        Dbm read = Dbm.zero(DIMENSION);
        for (int round = 0; round < 60_000; round++) {
            int value = random.nextInt(20_000);
            int zone = pool.intern(point(value));
            pool.read(zone, read);
            assertThat(read).isEqualTo(point(value));
            assertThat(valueOfName.computeIfAbsent(pool.name(zone), name -> value))
                    .isEqualTo(value);
            if (retained.containsKey(value)) {
                assertThat(zone).isEqualTo(retained.remove(value));
                pool.release(zone);
            } else if (value % 20 == 0) {
                retained.put(value, zone);
                pool.retain(zone);
            }
        }
        assertThat(valueOfName).hasSizeGreaterThan(40_000);
        assertThat(pool.bytes()).isLessThan(3 << 20);
    }

    @Test
    void aZoneTravelsBetweenPools() {
        ZonePool sender = new ZonePool(DIMENSION);
        ZonePool receiver = new ZonePool(DIMENSION);
        WordBuffer batch = new WordBuffer();
        sender.send(point(1), batch);
        sender.send(point(1_000_000), batch);
        WordBuffer arrived = WordBuffer.fromBytes(batch.toBytes());
        assertThat(receiver.receive(arrived)).isEqualTo(receiver.intern(point(1)));
        assertThat(receiver.receive(arrived)).isEqualTo(receiver.intern(point(1_000_000)));
    }
}
