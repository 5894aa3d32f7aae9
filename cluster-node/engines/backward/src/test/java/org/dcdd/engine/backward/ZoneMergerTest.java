package org.dcdd.engine.backward;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.junit.jupiter.api.Test;

class ZoneMergerTest {
    private final FixpointOptions options = new FixpointOptions(2, List.of(0, 0, 0), BorderExchange.PUSH, false, false);
    private final ZoneMerger merger = new ZoneMerger(options, new DbmPool(options));
    private final StateFederation federation = new StateFederation(0);

    private static Dbm box(int left, int right, int bottom, int top) {
        Dbm zone = Dbm.unconstrained(3);
        zone.constrain(0, 1, Bounds.atMost(-left));
        zone.constrain(1, 0, Bounds.atMost(right));
        zone.constrain(0, 2, Bounds.atMost(-bottom));
        zone.constrain(2, 0, Bounds.atMost(top));
        return zone;
    }

    @Test
    void aZoneThatFillsAGapJoinsBothNeighbours() {
        ZoneEntry first = merger.add(federation, box(0, 1, 0, 1), 1);
        merger.add(federation, box(2, 3, 0, 1), 5);
        ZoneEntry whole = merger.add(federation, box(1, 2, 0, 1), 2);
        assertThat(federation.entries()).containsExactly(whole);
        assertThat(whole.zone).isEqualTo(box(0, 3, 0, 1));
        assertThat(whole.depth).isEqualTo(5);
        assertThat(first.superseded).isTrue();
        assertThat(merger.add(federation, box(0, 2, 0, 1), 0)).isNull();
    }

    @Test
    void compressionMergesZonesOfWhichNoPairHasAConvexUnion() {
        Stream.of(box(0, 2, 0, 1), box(2, 3, 0, 2), box(1, 3, 2, 3), box(0, 1, 1, 3), box(1, 2, 1, 2))
                .forEach(zone -> merger.add(federation, zone, 0).pending = false);
        assertThat(federation.entries()).hasSize(5);
        for (int pass = 0; pass < 3; pass++) {
            federation.entries().toList().forEach(merger::compress);
        }
        assertThat(federation.entries()).extracting(entry -> entry.zone).containsExactly(box(0, 3, 0, 3));
    }
}
