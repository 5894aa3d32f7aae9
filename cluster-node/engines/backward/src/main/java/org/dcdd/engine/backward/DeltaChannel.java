package org.dcdd.engine.backward;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * A capsule's dealings with one other: the deltas that it owes, and the state of polling in both directions. It writes at most one
 * letter in a round.
 *
 * <pre>
 * letter: what the writer asks, whether it answers, and deltas, each a state and a piece
 * </pre>
 */
final class DeltaChannel {
    /** After so many answers in a row without a delta, asking again is not worth a letter. */
    private static final int VAIN_REQUESTS_BEFORE_SUBSCRIBING = 2;

    private enum PollState {
        NOTHING,

        /** An answer is due at once, even an empty one. */
        REQUEST,

        /** An answer is due as soon as there is a delta. */
        SUBSCRIPTION
    }

    private final BorderExchange exchange;
    private final List<ZoneEntry> deltas = new ArrayList<>();
    private PollState theirs = PollState.NOTHING;
    private boolean awaitsAnswer;
    private int vainRequests;

    /** Whether this capsule has edges into the other's states. */
    boolean isNeeded;

    DeltaChannel(BorderExchange exchange) {
        this.exchange = exchange;
    }

    void owe(ZoneEntry delta) {
        deltas.add(delta);
    }

    /** The least rank of the deltas that are owed. */
    int leastRank() {
        deltas.removeIf(delta -> delta.superseded);
        return deltas.stream().mapToInt(delta -> delta.rank).min().orElse(ZoneEntry.NO_RANK);
    }

    /**
     * The letter that is due, if any. Every letter takes all deltas along.
     *
     * @param isHungry whether the capsule is idle or soon will be; until then it delays its requests
     * @param flushes whether no delta may be kept back
     */
    Optional<WordBuffer> write(boolean isHungry, boolean flushes) {
        PollState mine = exchange == BorderExchange.PUSH || !isHungry || !isNeeded || awaitsAnswer
                ? PollState.NOTHING
                : vainRequests < VAIN_REQUESTS_BEFORE_SUBSCRIBING ? PollState.REQUEST : PollState.SUBSCRIPTION;
        boolean hasNews = leastRank() != ZoneEntry.NO_RANK;
        boolean answers = theirs == PollState.REQUEST || (theirs == PollState.SUBSCRIPTION && hasNews);
        if (mine == PollState.NOTHING && !answers && !(hasNews && (flushes || exchange == BorderExchange.PUSH))) {
            return Optional.empty();
        }
        WordBuffer message = new WordBuffer();
        message.writeString(mine.name());
        message.writeBoolean(answers);
        for (ZoneEntry delta : deltas) {
            message.writeInt(delta.region.state);
            delta.writeTo(message);
        }
        deltas.clear();
        awaitsAnswer |= mine != PollState.NOTHING;
        theirs = answers ? PollState.NOTHING : theirs;
        return Optional.of(message);
    }

    /** Reads a letter as far as its deltas. */
    void readHead(WordBuffer message) {
        PollState asked = PollState.valueOf(message.readString());
        theirs = asked == PollState.NOTHING ? theirs : asked;
        if (message.readBoolean()) {
            awaitsAnswer = false;
            vainRequests = message.hasRemaining() ? 0 : vainRequests + 1;
        }
    }
}
