package org.dcdd.engine.zones.search;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.MalformedDataException;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.worker.SearchHandle;
import org.dcdd.runtime.worker.Topology;

/** The driver's view of all shards of one search. It sends each command to every member's {@link ShardWorker}. */
public final class ShardGroup implements AutoCloseable {
    /**
     * A command to all shards. It is the first word of a message, and an argument follows. When it is done, no
     * successor is in flight and the store is idle. The reply is a {@link RoundResult}, unless another is named.
     */
    public enum Command {
        /** A round whose successors are the initial states. */
        START,
        /** A round that expands waiting states of the given rank. */
        EXPAND,
        /** From now on, rank states by {@link TopologicalRank}. */
        RERANK,
        /** Remove the state filter with the given index, and any liveness search that it feeds. */
        DISMISS,
        /** Collect the store's garbage, and balance its layers. */
        COLLECT,
        /** Drop the caches for good, and collect garbage. */
        DROP_CACHES,
        /**
         * Only report. A garbage collection's own reply may be written before the levels that it moves have arrived.
         */
        REPORT,
        /** Restore a chunk of a checkpoint. */
        RESTORE,
        /** The argument is a query, and a {@link LivenessCommand} follows. */
        LIVENESS,
        /** The reply is the {@link ParentLink} of the given node. */
        GET_PARENT,
        /** The reply is the {@link MemberStatistics}. */
        GET_STATISTICS;

        private static final List<Command> ALL = List.of(values());

        public static Command of(int code) {
            return ALL.get(code);
        }

        public void writeTo(WordBuffer message) {
            message.writeInt(ALL.indexOf(this));
        }
    }

    private final SearchHandle workers;
    private final Topology topology;
    private final boolean mayJoinGroups;
    private final RoundResult result = new RoundResult();
    private final WordBuffer message = new WordBuffer();
    private final WordBuffer replies = new WordBuffer();
    private boolean isIdle = true;

    public ShardGroup(Topology topology, boolean needsSharedDiagram, SearchHandle workers) {
        this.mayJoinGroups = topology.forSearch(needsSharedDiagram).groupSize()
                < topology.forSearch(true).groupSize();
        this.workers = workers;
        this.topology = topology;
    }

    /** The result is valid until the next command. */
    RoundResult execute(Command command, int argument) {
        begin(command).writeInt(argument);
        return resultOfAll();
    }

    /** Saves the shards, after a garbage collection. Each group's diagram precedes the states that refer to it. */
    void save(Consumer<WordBuffer> chunks) {
        workers.save(chunks);
    }

    /**
     * Restores the next saved chunk, instead of {@link Command#START}. A garbage collection must follow the last.
     *
     * @throws MalformedDataException if no shard saves such a chunk
     */
    RoundResult restore(WordBuffer chunk) {
        begin(Command.RESTORE).writeAll(chunk);
        return resultOfAll();
    }

    /** Only a search that keeps paths knows a node's parent. */
    ParentLink parentOf(long node) {
        int shard = ParentTable.shardOf(node, ShardExchange.firstShard(topology, topology.size()));
        int member = 0;
        while (ShardExchange.firstShard(topology, member + 1) <= shard) {
            member++;
        }
        begin(Command.GET_PARENT).writeLong(node);
        workers.send(member, message, replies);
        workers.await();
        return new ParentLink(replies.readLong(), replies.readInt());
    }

    /** Collects the store's garbage first. */
    List<MemberStatistics> measure() {
        begin(Command.GET_STATISTICS);
        askAll();
        return Stream.generate(() -> MemberStatistics.readFrom(replies))
                .limit(topology.size())
                .toList();
    }

    /** Whether the search has chosen a diagram for each member, and one for all would need much less memory. */
    boolean gainsFromSharedDiagram() {
        return mayJoinGroups && measure().stream().anyMatch(MemberStatistics::hasLargeDiagram);
    }

    /** Returns the message, for its arguments. {@link #askAll} or {@link #resultOfAll} sends it. */
    WordBuffer begin(Command command) {
        replies.clear();
        message.clear();
        command.writeTo(message);
        return message;
    }

    /** Returns the members' replies, one after another. They are valid until the next command. */
    WordBuffer askAll() {
        isIdle = false;
        for (int member = 0; member < topology.size(); member++) {
            workers.send(member, message, replies);
        }
        workers.await();
        isIdle = true;
        return replies;
    }

    /** False once a command has failed, which leaves the shards in the middle of a round. */
    boolean isIdle() {
        return isIdle;
    }

    /** The result of the last command that had one. */
    RoundResult latest() {
        return result;
    }

    RoundResult resultOfAll() {
        askAll();
        result.clear();
        // A missing reply must fail here, or its member's waiting states would go unnoticed.
        for (int member = 0; member < topology.size(); member++) {
            result.addFrom(replies);
        }
        return result;
    }

    @Override
    public void close() {
        workers.close();
    }
}
