package org.dcdd.checker.backward;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dcdd.diagram.memory.Batch;

/**
 * A capsule's dealings with one other: the deltas that it owes, and the state of polling in both directions. It writes at most one
 * letter in a round.
 *
 * <pre>
 * letter: what the writer asks, whether it answers, and deltas, each a state and a piece
 * </pre>
 */
final class Connector {
    /** After so many answers in a row without a delta, asking again is not worth a letter. */
    private static final int VAIN_REQUESTS_BEFORE_SUBSCRIBING = 2;

    private enum Ask {
        NOTHING,

        /** An answer is due at once, even an empty one. */
        REQUEST,

        /** An answer is due as soon as there is a delta. */
        SUBSCRIPTION
    }

    private final BorderExchange exchange;
    private final List<Piece> deltas = new ArrayList<>();
    private Ask theirs = Ask.NOTHING;
    private boolean awaitsAnswer;
    private int vainRequests;

    /** Whether this capsule has edges into the other's states. */
    boolean isNeeded;

    Connector(BorderExchange exchange) {
        this.exchange = exchange;
    }

    void owe(Piece delta) {
        deltas.add(delta);
    }

    /** The least rank of the deltas that are owed. */
    int leastRank() {
        deltas.removeIf(delta -> delta.superseded);
        return deltas.stream().mapToInt(delta -> delta.rank).min().orElse(Piece.NO_RANK);
    }

    /**
     * The letter that is due, if any. Every letter takes all deltas along.
     *
     * @param isHungry whether the capsule is idle or soon will be; until then it delays its requests
     * @param flushes whether no delta may be kept back
     */
    Optional<Batch> write(boolean isHungry, boolean flushes) {
        Ask mine = exchange == BorderExchange.PUSH || !isHungry || !isNeeded || awaitsAnswer
                ? Ask.NOTHING
                : vainRequests < VAIN_REQUESTS_BEFORE_SUBSCRIBING ? Ask.REQUEST : Ask.SUBSCRIPTION;
        boolean hasNews = leastRank() != Piece.NO_RANK;
        boolean answers = theirs == Ask.REQUEST || (theirs == Ask.SUBSCRIPTION && hasNews);
        if (mine == Ask.NOTHING && !answers && !(hasNews && (flushes || exchange == BorderExchange.PUSH))) {
            return Optional.empty();
        }
        Batch letter = new Batch();
        letter.writeString(mine.name());
        letter.writeBoolean(answers);
        for (Piece delta : deltas) {
            letter.writeInt(delta.region.state);
            delta.writeTo(letter);
        }
        deltas.clear();
        awaitsAnswer |= mine != Ask.NOTHING;
        theirs = answers ? Ask.NOTHING : theirs;
        return Optional.of(letter);
    }

    /** Reads a letter as far as its deltas. */
    void readHead(Batch letter) {
        Ask asked = Ask.valueOf(letter.readString());
        theirs = asked == Ask.NOTHING ? theirs : asked;
        if (letter.readBoolean()) {
            awaitsAnswer = false;
            vainRequests = letter.hasRemaining() ? 0 : vainRequests + 1;
        }
    }
}
