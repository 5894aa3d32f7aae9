package org.dcdd.engine.backward;

import static org.assertj.core.api.Assertions.assertThat;

import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.zone.Dbm;
import org.junit.jupiter.api.Test;

/** Polling between two capsules, of which only the reader needs the other's zones. */
class DeltaChannelTest {
    private final DeltaChannel reader = new DeltaChannel(BorderExchange.POLL);
    private final DeltaChannel owner = new DeltaChannel(BorderExchange.POLL);

    DeltaChannelTest() {
        reader.isNeeded = true;
    }

    private static ZoneEntry delta() {
        return new ZoneEntry(new StateFederation(7), Dbm.zero(2), 0, 0);
    }

    /** Whether the letter, which must be due, has a delta. */
    private static boolean pass(DeltaChannel from, DeltaChannel to, boolean isHungry) {
        WordBuffer message = from.write(isHungry, false).orElseThrow();
        to.readHead(message);
        return message.hasRemaining();
    }

    @Test
    void aBusySolverDelaysItsRequestAndNothingComesUnasked() {
        owner.owe(delta());
        assertThat(reader.write(false, false)).isEmpty();
        assertThat(owner.write(true, false)).isEmpty();
        pass(reader, owner, true);
        assertThat(reader.write(true, false)).isEmpty();
        assertThat(pass(owner, reader, false)).isTrue();
    }

    @Test
    void aRequestTakesDeltasAlong() {
        reader.owe(delta());
        assertThat(pass(reader, owner, true)).isTrue();
    }

    @Test
    void twoVainRequestsEndInASubscription() {
        for (int request = 0; request < 2; request++) {
            pass(reader, owner, true);
            assertThat(pass(owner, reader, false)).isFalse();
        }
        pass(reader, owner, true);
        assertThat(owner.write(true, false)).isEmpty();
        assertThat(reader.write(true, false)).isEmpty();
        owner.owe(delta());
        assertThat(pass(owner, reader, false)).isTrue();
    }

    @Test
    void aPushNeedsNoRequestAndLeavesOutWhatIsSuperseded() {
        DeltaChannel pusher = new DeltaChannel(BorderExchange.PUSH);
        ZoneEntry stale = delta();
        pusher.owe(stale);
        stale.superseded = true;
        assertThat(pusher.write(true, false)).isEmpty();
        pusher.owe(delta());
        assertThat(pass(pusher, reader, false)).isTrue();
    }
}
