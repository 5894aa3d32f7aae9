package org.dcdd.engine.zones.search;

import java.util.Collection;
import java.util.Optional;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.zones.liveness.PathStart;
import org.dcdd.semantics.symbolic.NoVerdictException;
import org.dcdd.zone.Dbm;

/**
 * Drives one query's search for maximal paths on all shards, a round at a time. The shards collect starts while the
 * forward search runs. Then they explore from them until every node is ruled out, or a cycle check leaves some.
 */
public final class LivenessRounds {
    /** Starts are collected for so many forward rounds, so that the rounds that explore them are large. */
    private static final int MAX_COLLECTING_ROUNDS = 32;

    /** Starts are explored before they take this share of the memory that the search holds. */
    private static final int SHARE_OF_STARTS = 8;

    private static final int EXPANSIONS_BEFORE_CHECK = 1 << 10;

    private enum Phase {
        COLLECTING,
        EXPANDING,
        /** The messages that would make a cycle check miscount are delivered. */
        DELIVERING,
        PEELING
    }

    private final ShardGroup shards;
    private final int query;
    private final StartCodec codec;

    /** The shards collect starts only after their first command, so the search begins with a round. */
    private Phase phase = Phase.EXPANDING;

    private int collectingRounds;
    private long expansions;
    private long expansionsAtNextCheck = EXPANSIONS_BEFORE_CHECK;
    private boolean mustFindPath;

    LivenessRounds(ShardGroup shards, int query, StartCodec codec) {
        this.shards = shards;
        this.query = query;
        this.codec = codec;
    }

    /** Passes starts that the driver has seen to the shards. Each is as {@link StartCodec} writes it. */
    public void addStarts(Collection<WordBuffer> starts) {
        if (!starts.isEmpty()) {
            WordBuffer chunk = ChunkKind.STARTS.beginFor(query);
            starts.forEach(chunk::writeAll);
            shards.restore(chunk);
        }
    }

    /** Whether the forward search must wait. Once that has ended, this is false only if all starts are explored. */
    public boolean isBusy() {
        RoundResult latest = shards.latest();
        long words = latest.liveness.startWords;
        return phase != Phase.COLLECTING
                || (words > 0
                        && (latest.nextRank == RoundResult.NOTHING_WAITS
                                || collectingRounds >= MAX_COLLECTING_ROUNDS
                                || SHARE_OF_STARTS * Integer.BYTES * words > latest.bytes));
    }

    /** Whether every start that was added before the last round leads to no maximal path. */
    public boolean hasExploredItsStarts() {
        return phase == Phase.COLLECTING;
    }

    /**
     * Runs a round if one is due. If it returns a start, {@link #leadsToEnd} shows the way from there to a maximal path
     * or a fault, and the search goes on only after {@link #clear}.
     */
    public Optional<PathStart> advance() {
        if (!isBusy()) {
            collectingRounds++;
        } else if (phase == Phase.DELIVERING) {
            beginCheckUnless(run(LivenessCommand.DELIVER).unsentMessages > 0);
        } else if (phase != Phase.PEELING) {
            expand();
        } else if (run(LivenessCommand.DELIVER).unsentMessages == 0) {
            phase = Phase.EXPANDING;
            return findStart();
        }
        return Optional.empty();
    }

    /** A check costs as much as the open nodes, so checks come whenever the work has doubled. */
    private void expand() {
        long before = shards.latest().liveness.exploredStates;
        LivenessCounts counts = run(LivenessCommand.EXPAND);
        expansions += counts.exploredStates - before;
        boolean isIdle = counts.unexpanded == 0 && counts.unsentMessages == 0;
        // If all open nodes are expanded, each has an edge to another.
        mustFindPath = counts.ends > 0 || (isIdle && counts.openNodes > 0 && counts.coveredNodes == 0);
        phase = Phase.EXPANDING;
        if (mustFindPath || expansions >= expansionsAtNextCheck) {
            expansionsAtNextCheck = 2 * expansions + counts.openNodes;
            beginCheckUnless(counts.unsentMessages > 0);
        } else if (isIdle && counts.openNodes == 0) {
            clear();
        } else if (isIdle) {
            run(LivenessCommand.UNCOVER);
        }
    }

    private void beginCheckUnless(boolean hasMessages) {
        phase = hasMessages ? Phase.DELIVERING : Phase.PEELING;
        if (!hasMessages) {
            run(LivenessCommand.BEGIN_CYCLE_CHECK);
        }
    }

    private Optional<PathStart> findStart() {
        begin(LivenessCommand.FIND_START);
        WordBuffer places = shards.askAll();
        if (!places.hasRemaining() && mustFindPath) {
            throw lostPath();
        } else if (!places.hasRemaining()) {
            return Optional.empty();
        }
        int shard = places.readInt();
        int position = places.readInt();
        WordBuffer message = begin(LivenessCommand.GET_START);
        message.writeInt(shard);
        message.writeInt(position);
        return Optional.of(codec.read(shards.askAll()));
    }

    /** What to throw if the shards have met a maximal path that cannot be found again. */
    public static NoVerdictException lostPath() {
        return NoVerdictException.unknown(
                "the liveness search has lost a run that it found; please report this as a fault in dcdd");
    }

    /** After {@link #advance} has returned a start: whether a maximal path or a fault lies ahead of this state. */
    public boolean leadsToEnd(int[] discrete, Dbm zone) {
        codec.write(new PathStart(ParentLink.NO_NODE, discrete, zone), begin(LivenessCommand.IS_UNPEELED));
        WordBuffer replies = shards.askAll();
        boolean isUnpeeled = false;
        while (replies.hasRemaining()) {
            isUnpeeled |= replies.readBoolean();
        }
        return isUnpeeled;
    }

    /** Forgets the starts and the open nodes, and collects further starts. */
    public void clear() {
        run(LivenessCommand.CLEAR);
        phase = Phase.COLLECTING;
        collectingRounds = 0;
        expansions = 0;
        expansionsAtNextCheck = EXPANSIONS_BEFORE_CHECK;
    }

    /** The counts are valid until the next command. */
    private LivenessCounts run(LivenessCommand command) {
        begin(command);
        return shards.resultOfAll().liveness;
    }

    private WordBuffer begin(LivenessCommand command) {
        WordBuffer message = shards.begin(ShardGroup.Command.LIVENESS);
        message.writeInt(query);
        command.writeTo(message);
        return message;
    }
}
