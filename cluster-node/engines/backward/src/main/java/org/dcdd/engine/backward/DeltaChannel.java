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

    /** Whether this capsule has edges into the other's states. */
    boolean isNeeded;

    DeltaChannel(BorderExchange exchange) {
        this.exchange = exchange;
    }

    void enqueue(ZoneEntry delta) {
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
     * @param needsWork whether the capsule is idle or soon will be; until then it delays its requests
     * @param flush whether no delta may be kept back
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

    /** Reads a letter as far as its deltas. */
    void readHeader(WordBuffer message) {
        PollState asked = PollState.valueOf(message.readString());
        peerRequest = asked == PollState.NOTHING ? peerRequest : asked;
        if (message.readBoolean()) {
            awaitsAnswer = false;
            emptyAnswers = message.hasRemaining() ? 0 : emptyAnswers + 1;
        }
    }
}
