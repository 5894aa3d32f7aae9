package org.dcdd.engine.zones.search;

import java.util.stream.Stream;
import org.dcdd.diagram.memory.WordBuffer;

/** The messages that one shard sends and receives in a round. */
final class ShardBuffers {
    final WordBuffer inbox = new WordBuffer();

    /** The messages for each shard, which {@link ShardExchange} takes. */
    final WordBuffer[] outboxes;

    /** Messages are staged here first. Memory that another core has read is slow to write, except in one bulk copy. */
    private final WordBuffer[] staged;

    private final int shard;

    ShardBuffers(int shard, int shardCount) {
        this.shard = shard;
        outboxes = Stream.generate(WordBuffer::new).limit(shardCount).toArray(WordBuffer[]::new);
        staged = Stream.generate(WordBuffer::new).limit(shardCount).toArray(WordBuffer[]::new);
    }

    /** The buffer to which a message for this shard is written. It is sent after the next {@link #flush}. */
    WordBuffer to(int receiver) {
        return staged[receiver];
    }

    void flush() {
        for (int receiver = 0; receiver < staged.length; receiver++) {
            (receiver == shard ? inbox : outboxes[receiver]).writeAll(staged[receiver]);
            staged[receiver].clear();
        }
    }

    /** Moves the messages from a buffer to the inbox. */
    void receive(WordBuffer messages) {
        inbox.writeAll(messages);
        messages.clear();
    }
}
