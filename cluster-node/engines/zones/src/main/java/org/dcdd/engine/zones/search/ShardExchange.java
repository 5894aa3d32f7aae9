package org.dcdd.engine.zones.search;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.worker.Topology;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerThreads;

/** The second phase of a round on one member: it delivers the messages between shards, on all members. */
final class ShardExchange {
    /** A shard of either kind of search. */
    interface Receiver {
        ShardBuffers buffers();

        /** Handles the messages that have arrived so far, and clears the inbox. */
        void processInbox();

        /** Ends the round, once all its messages are handled. */
        void admit();
    }

    private final WorkerContext context;
    private final WorkerThreads threads;
    private final Receiver[] shards;
    private final int firstShard;
    private final int[] peers;
    private final WordBuffer[] fromPeers;
    private final IntConsumer considerTask = this::consider;
    private final IntConsumer admitTask = this::admit;

    /** @param shards this member's, one for each thread */
    ShardExchange(WorkerContext context, WorkerThreads threads, Receiver[] shards) {
        this.context = context;
        this.threads = threads;
        this.shards = shards;
        firstShard = firstShard(context.topology(), context.member());
        peers = IntStream.range(0, context.topology().size())
                .filter(member -> member != context.member())
                .toArray();
        fromPeers = Stream.generate(WordBuffer::new).limit(shards.length).toArray(WordBuffer[]::new);
    }

    /** Shards are numbered member by member. */
    static int firstShard(Topology topology, int member) {
        int first = 0;
        for (int earlier = 0; earlier < member; earlier++) {
            first += topology.slots().get(earlier).threads();
        }
        return first;
    }

    /** While the peers' messages are in flight, the shards process those that were made on this member. */
    void finishRound() {
        if (peers.length > 0) {
            Arrays.stream(peers).forEach(this::sendTo);
            threads.run(considerTask);
            Arrays.stream(peers).forEach(this::receiveFrom);
        }
        threads.run(admitTask);
    }

    /** Sends one message per round, even if empty, so that the peer knows when it has all. It has a part per shard. */
    private void sendTo(int peer) {
        WordBuffer message = new WordBuffer();
        for (int owner = firstShard(context.topology(), peer);
                owner < firstShard(context.topology(), peer + 1);
                owner++) {
            int lengthAt = message.size();
            message.writeInt(0);
            for (Receiver shard : shards) {
                message.writeAll(shard.buffers().outboxes[owner]);
                shard.buffers().outboxes[owner].clear();
            }
            message.setInt(lengthAt, message.size() - lengthAt - 1);
        }
        context.sendTo(peer, message);
    }

    private void receiveFrom(int peer) {
        WordBuffer message = context.receiveFrom(peer);
        for (WordBuffer part : fromPeers) {
            int length = message.readInt();
            part.write(message, message.skip(length), length);
        }
    }

    private void consider(int local) {
        ShardBuffers own = shards[local].buffers();
        for (Receiver sender : shards) {
            own.receive(sender.buffers().outboxes[firstShard + local]);
        }
        own.receive(fromPeers[local]);
        shards[local].processInbox();
    }

    private void admit(int local) {
        consider(local);
        shards[local].admit();
    }
}
