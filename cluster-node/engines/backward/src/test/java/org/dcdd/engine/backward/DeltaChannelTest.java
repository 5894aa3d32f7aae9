package org.dcdd.engine.backward;

import static org.assertj.core.api.Assertions.assertThat;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Dbm;
import org.junit.jupiter.api.Test;

/** Polling between two solvers, of which only the reader needs the other's zones. */
class DeltaChannelTest {
    private final DeltaChannel reader = new DeltaChannel(BorderExchange.POLL);
    private final DeltaChannel owner = new DeltaChannel(BorderExchange.POLL);

    DeltaChannelTest() {
        reader.isNeeded = true;
    }

    private static ZoneEntry delta() {
        return new ZoneEntry(new StateFederation(7), Dbm.zero(2), 0, 0);
    }

    /** Delivers the message, which must be due, and returns whether it carries a delta. */
    private static boolean deliver(DeltaChannel from, DeltaChannel to, boolean needsWork) {
        WordBuffer message = from.write(needsWork, false).orElseThrow();
        to.readHeader(message);
        return message.hasRemaining();
    }

    @Test
    void aBusySolverDelaysItsRequestAndGetsNoUnrequestedDeltas() {
        owner.enqueue(delta());
        assertThat(reader.write(false, false)).isEmpty();
        assertThat(owner.write(true, false)).isEmpty();
        deliver(reader, owner, true);
        assertThat(reader.write(true, false)).isEmpty();
        assertThat(deliver(owner, reader, false)).isTrue();
    }

    @Test
    void aRequestCarriesQueuedDeltas() {
        reader.enqueue(delta());
        assertThat(deliver(reader, owner, true)).isTrue();
    }

    @Test
    void twoEmptyAnswersLeadToASubscription() {
        for (int request = 0; request < 2; request++) {
            deliver(reader, owner, true);
            assertThat(deliver(owner, reader, false)).isFalse();
        }
        deliver(reader, owner, true);
        assertThat(owner.write(true, false)).isEmpty();
        assertThat(reader.write(true, false)).isEmpty();
        owner.enqueue(delta());
        assertThat(deliver(owner, reader, false)).isTrue();
    }

    @Test
    void aPushNeedsNoRequestAndOmitsSupersededDeltas() {
        DeltaChannel pusher = new DeltaChannel(BorderExchange.PUSH);
        ZoneEntry stale = delta();
        pusher.enqueue(stale);
        stale.superseded = true;
        assertThat(pusher.write(true, false)).isEmpty();
        pusher.enqueue(delta());
        assertThat(deliver(pusher, reader, false)).isTrue();
    }
}
