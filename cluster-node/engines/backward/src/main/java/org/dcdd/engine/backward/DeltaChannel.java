package org.dcdd.engine.backward;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dcdd.diagram.memory.WordBuffer;

/**
 * One backward solver's connection to another: the newly found zones (deltas) to send, and the state of polling in both
 * directions. It writes at most one message per round.
 *
 * <p>A message holds the sender's request, whether it answers a request, and the deltas, each a state and an entry.
 */
final class DeltaChannel {
    /** After this many empty answers in a row, the solver subscribes instead of asking again. */
    private static final int EMPTY_ANSWERS_BEFORE_SUBSCRIBING = 2;

    private enum PollState {
        NOTHING,

        /** An answer is due at once, even an empty one. */
        REQUEST,

        /** An answer is due as soon as there is a delta. */
        SUBSCRIPTION
    }

    private final BorderExchange exchange;
    private final List<ZoneEntry> deltas = new ArrayList<>();
    private PollState peerRequest = PollState.NOTHING;
    private boolean awaitsAnswer;
    private int emptyAnswers;

    /** Whether this solver has edges into the peer's states, and so needs its deltas. */
    boolean isNeeded;

    DeltaChannel(BorderExchange exchange) {
        this.exchange = exchange;
    }

    void enqueue(ZoneEntry delta) {
        deltas.add(delta);
    }

    /** The least rank of the queued deltas. Drops those that are superseded. */
    int leastRank() {
        deltas.removeIf(delta -> delta.superseded);
        return deltas.stream().mapToInt(delta -> delta.rank).min().orElse(ZoneEntry.NO_RANK);
    }

    /**
     * Returns the message that is due, if any. Every message carries all queued deltas.
     *
     * @param needsWork whether the solver is idle or nearly so; until then it delays its requests
     * @param flush whether to send the deltas even without a request
     */
    Optional<WordBuffer> write(boolean needsWork, boolean flush) {
        PollState ownRequest = exchange == BorderExchange.PUSH || !needsWork || !isNeeded || awaitsAnswer
                ? PollState.NOTHING
                : emptyAnswers < EMPTY_ANSWERS_BEFORE_SUBSCRIBING ? PollState.REQUEST : PollState.SUBSCRIPTION;
        boolean hasDeltas = leastRank() != ZoneEntry.NO_RANK;
        boolean answers = peerRequest == PollState.REQUEST || (peerRequest == PollState.SUBSCRIPTION && hasDeltas);
        if (ownRequest == PollState.NOTHING && !answers && !(hasDeltas && (flush || exchange == BorderExchange.PUSH))) {
            return Optional.empty();
        }
        WordBuffer message = new WordBuffer();
        message.writeString(ownRequest.name());
        message.writeBoolean(answers);
        for (ZoneEntry delta : deltas) {
            message.writeInt(delta.federation.state);
            delta.writeTo(message);
        }
        deltas.clear();
        awaitsAnswer |= ownRequest != PollState.NOTHING;
        peerRequest = answers ? PollState.NOTHING : peerRequest;
        return Optional.of(message);
    }

    /** Reads a message up to its first delta. */
    void readHeader(WordBuffer message) {
        PollState asked = PollState.valueOf(message.readString());
        peerRequest = asked == PollState.NOTHING ? peerRequest : asked;
        if (message.readBoolean()) {
            awaitsAnswer = false;
            emptyAnswers = message.hasRemaining() ? 0 : emptyAnswers + 1;
        }
    }
}
