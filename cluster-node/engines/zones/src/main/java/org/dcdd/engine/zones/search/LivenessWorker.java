package org.dcdd.engine.zones.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.zones.liveness.PathStart;
import org.dcdd.runtime.worker.WorkerContext;
import org.dcdd.runtime.worker.WorkerThreads;

/** Runs the driver's {@link LivenessCommand}s for one query on one member's shards, and saves them. */
final class LivenessWorker {
    final List<LivenessShard> shards;

    private final int query;
    private final ShardConfig config;
    private final WorkerThreads threads;
    private final ShardExchange exchange;
    private final StartCodec codec;
    private final IntConsumer expandTask = this::expand;
    private int maxWords;

    LivenessWorker(
            int query, ShardConfig config, LivenessShard[] shards, WorkerContext context, WorkerThreads threads) {
        this.query = query;
        this.config = config;
        this.shards = Arrays.asList(shards);
        this.threads = threads;
        this.exchange = new ShardExchange(context, threads, shards);
        this.codec = config.newStartCodec();
    }

    /** Returns whether it has written the reply. If not, a {@link RoundResult} is due. */
    boolean handle(WordBuffer message, int roundWords, WordBuffer reply) {
        LivenessCommand command = LivenessCommand.readFrom(message);
        switch (command) {
            case EXPAND -> runRound(roundWords);
            case DELIVER -> runRound(0);
            case UNCOVER -> deliverAfter(OpenGraph::uncoverAll);
            case BEGIN_CYCLE_CHECK -> deliverAfter(OpenGraph::beginCycleCheck);
            case CLEAR -> shards.forEach(LivenessShard::clear);
            case FIND_START -> shards.forEach(shard -> shard.writeStartOfPath(reply));
            case GET_START -> writeStart(message.readInt(), message.readInt(), reply);
            case IS_UNPEELED -> {
                PathStart asked = codec.read(message);
                reply.writeBoolean(
                        shards.stream().anyMatch(shard -> shard.hasUnpeeled(asked.discrete(), asked.zone())));
            }
        }
        return command.compareTo(LivenessCommand.FIND_START) >= 0;
    }

    private void runRound(int words) {
        maxWords = words;
        threads.run(expandTask);
        exchange.finishRound();
    }

    private void expand(int local) {
        shards.get(local).expand(maxWords);
    }

    private void deliverAfter(Consumer<OpenGraph> preparation) {
        threads.run(local -> preparation.accept(shards.get(local).open));
        runRound(0);
    }

    private void writeStart(int owner, int position, WordBuffer reply) {
        shards.stream()
                .filter(shard -> shard.place.index() == owner)
                .forEach(shard -> codec.write(shard.startAt(position), reply));
    }

    /** Saves the starts and the zones that are ruled out. A resumed search finds the open nodes again. */
    void save(Consumer<WordBuffer> chunks) {
        for (LivenessShard shard : shards) {
            statesOf(shard).save(chunkOf(ChunkKind.RULED_OUT), chunks);
            ChunkWriter starts = new ChunkWriter(chunkOf(ChunkKind.STARTS), chunks);
            shard.forEachStart(start -> codec.write(start, starts.buffer()));
            starts.flush();
        }
    }

    private Supplier<WordBuffer> chunkOf(ChunkKind kind) {
        return () -> kind.beginFor(query);
    }

    void restoreRuledOut(int local, WordBuffer chunk) {
        statesOf(shards.get(local)).restore(chunk);
    }

    void addStarts(WordBuffer chunk) {
        while (chunk.hasRemaining()) {
            PathStart start = codec.read(chunk);
            shards.forEach(shard -> shard.addStartIfOwned(start));
        }
    }

    private StoredStates statesOf(LivenessShard shard) {
        return new StoredStates(shard.place, config.semantics().layout(), shard.states, shard.store.snapshot());
    }
}
